#include "ui/panels/table/table_panel.h"

#include "core/frames/rewrite.h"
#include "core/model/unit_change.h"
#include "ui/panels/table/column_order.h"
#include "ui/panels/table/dh_model.h"
#include "ui/panels/table/field_table.h"
#include "ui/panels/table/side_models.h"
#include "ui/panels/table/table_notes.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/notice_bar.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QHeaderView>
#include <QMenu>
#include <QMessageBox>
#include <QScopedValueRollback>

namespace armscope::ui {

TablePanel::TablePanel(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::table), m_edits(document),
      m_model(new DhModel(document, DhModel::Use::Editing, this)), m_table(new FieldTable("dhTable", m_model,
                                                                                          {{1.6, false},
                                                                                           {2.6, true},
                                                                                           {4.4, false},
                                                                                           {4.6, true},
                                                                                           {4.6, true},
                                                                                           {4.6, true},
                                                                                           {4.6, true},
                                                                                           {3.8, false},
                                                                                           {2.6, true},
                                                                                           {2.6, true},
                                                                                           {1.8, false}})),
      m_mounts(new FieldTable("mounts", new MountModel(document, this),
                              {{3, false}, {4, true}, {4, true}, {4, true}, {4, true}, {4, true}, {4, true}})),
      m_parameters(new FieldTable("parameters", new ParameterModel(document, this), {{2, true}, {3, true}})),
      m_rejection(new NoticeBar("rejection")) {
    m_table->setAccessibleName(tr("DH table"));
    m_table->setChoices(DhModel::Type, DhModel::typeNames());
    m_table->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(m_table, &QWidget::customContextMenuRequested, this, &TablePanel::showContextMenu);
    connect(m_table, &FieldTable::finished, this, &TablePanel::finished);
    makeColumnsMovable(*m_table->horizontalHeader(), *m_model);
    m_table->viewport()->installEventFilter(this);
    m_mounts->setAccessibleName(tr("Base and tool"));
    m_mounts->horizontalHeader()->hide();
    m_mounts->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_mounts->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);

    auto* tables = new QVBoxLayout;
    tables->addWidget(m_table, 1);
    tables->addWidget(m_mounts);
    auto* body = new QHBoxLayout;
    body->addLayout(tables, 5);
    body->addWidget(m_parameterPane = makeParameterPane(), 1);
    QVBoxLayout* column = makeColumn(this);
    column->addWidget(asControls(makeToolBar()));
    column->addLayout(body, 1);
    column->addWidget(m_rejection);
    auto* notes = new TableNotes(document);
    column->addWidget(asControls(notes));
    connect(notes, &TableNotes::orderWanted, this, [this] {
        QMenu* menu = makePopupMenu(this);
        fillColumnOrderMenu(*menu, *m_model);
        startTyping(0);
        menu->popup(QCursor::pos());
    });
    m_table->addActions(m_rowActions);
    setFocusProxy(m_table);

    connect(&document, &Document::robotChanged, this, &TablePanel::showRobot);
    connect(&document.highlights(), &Highlights::selectionChanged, this, &TablePanel::showSelection);
    connect(&preferences(), &Preferences::changed, this, &TablePanel::showRobot);
    m_settings.onChange(this, [this] { showPanes(); });
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this, &TablePanel::selectCurrentCell);
    connect(m_table, &QTableView::entered, this,
            [this](const QModelIndex& index) { m_document.highlights().hover(index.row()); });
    connect(m_table, &QTableView::viewportEntered, this, [this] { m_document.highlights().hover(std::nullopt); });
    connect(m_rejection, &NoticeBar::buttonClicked, this, [this] {
        m_document.editSnapshot(tr("Discard an entry"), [](Snapshot& state) { state.rejected.pop_back(); });
    });
}

void TablePanel::setBare(bool isBare) {
    if (std::exchange(m_isBare, isBare) == isBare) return;
    for (const int column : {DhModel::Name, DhModel::Type, DhModel::Now, DhModel::Min, DhModel::Max, DhModel::Flip})
        m_table->setColumnHidden(column, isBare);
    m_model->setUse(isBare ? DhModel::Use::Viewing : DhModel::Use::Editing);
    showPanes();
}

void TablePanel::startTyping(std::size_t row) {
    m_table->setFocus();
    m_table->setCurrentIndex(m_model->index(std::min(int(row), m_model->rowCount() - 1), DhModel::FirstValue));
}

void TablePanel::showContextMenu(const QPoint& place) {
    QMenu* menu = makePopupMenu(this);
    menu->addAction(tr("&Copy"), QKeySequence::Copy, m_table, &FieldTable::copy);
    menu->addAction(tr("&Paste"), QKeySequence::Paste, m_table, &FieldTable::paste);
    menu->addSeparator();
    menu->addActions(m_rowActions);
    menu->popup(m_table->viewport()->mapToGlobal(place));
}

QToolButton* TablePanel::makeRowButton(const QString& name, const QString& label, const QString& text,
                                       const QKeySequence& keys, const std::function<void(std::size_t)>& act) {
    auto* action = new QAction(text, this);
    action->setIconText(label);
    action->setShortcut(keys);
    connect(action, &QAction::triggered, this, [this, act] {
        m_table->setFocus(); // Finishes any typing while its cell is still there.
        if (const auto row = m_document.highlights().selection().row) act(*row);
    });
    m_rowActions << action;
    m_selectionActions << action;
    auto* button = new QToolButton;
    button->setObjectName(name);
    button->setDefaultAction(action);
    return button;
}

QHBoxLayout* TablePanel::makeToolBar() {
    for (const auto& [type, text] : {std::pair(JointType::Revolute, tr("Add a revolute joint")),
                                     std::pair(JointType::Prismatic, tr("Add a prismatic joint")),
                                     std::pair(JointType::Fixed, tr("Add a fixed row"))}) {
        m_rowActions << new QAction(text, this);
        connect(m_rowActions.back(), &QAction::triggered, this, [this, chosen = type] {
            m_table->setFocus();
            m_edits.addRow(chosen);
        });
    }
    m_rowActions.front()->setShortcut(Qt::CTRL | Qt::Key_R);
    QToolButton* add = makeMenuButton("addRow", tr("Add"), tr("Add a row after the selected one"),
                                      [this](QMenu& menu) { menu.addActions(m_rowActions.first(3)); });
    QToolButton* duplicate =
        makeRowButton("duplicateRow", tr("Duplicate"), tr("Duplicate the row"), Qt::CTRL | Qt::Key_D,
                      [this](std::size_t row) { m_edits.duplicateRow(row); });
    QToolButton* remove = makeRowButton("removeRow", tr("Remove"), tr("Remove the row"), Qt::CTRL | Qt::Key_Delete,
                                        [this](std::size_t row) { m_edits.removeRow(row); });
    QToolButton* up = makeRowButton("rowUp", "↑", tr("Move the row up"), Qt::ALT | Qt::Key_Up, [this](std::size_t row) {
        m_edits.moveRow(row, std::max<std::size_t>(row, 1) - 1);
    });
    QToolButton* down =
        makeRowButton("rowDown", "↓", tr("Move the row down"), Qt::ALT | Qt::Key_Down, [this](std::size_t row) {
            m_edits.moveRow(row, std::min(row + 1, m_document.robot().rows.size() - 1));
        });

    m_convention = makeChoice("convention", {tr("Standard"), tr("Modified")},
                              tr("Standard: Rz(θ) Tz(d) Tx(a) Rx(α)\nModified (Craig): Rx(α) Tx(a) Rz(θ) Tz(d)"),
                              [this](int item) { changeConvention(static_cast<Convention>(item)); });
    m_lengthUnit = makeChoice("lengthUnit", unitNames(Quantity::Length),
                              tr("The length unit. Changing it converts the values."), [this](int) { changeUnits(); });
    m_angleUnit = makeChoice("angleUnit", unitNames(Quantity::Angle),
                             tr("The angle unit. Changing it converts the values."), [this](int) { changeUnits(); });
    m_notation = makeChoice("notation", {"q₁", "θ₁, d₃"},
                            tr("How joint variables are written, in every panel and export: q₁ and q₃, or θ₁ and d₃"),
                            [this](int item) { chooseNotation(static_cast<JointNotation>(item)); });
    // The next key is then a value again, and not another choice.
    for (const QComboBox* choice : {m_convention, m_lengthUnit, m_angleUnit, m_notation}) {
        connect(choice, &QComboBox::activated, this, [this] {
            if (m_document.robot().rows.empty()) startTyping(0);
        });
    }
    m_mountsToggle = makeToggle("showMounts", tr("Base, tool"),
                                tr("Show the base and tool frames. They stay in view while they are not the identity."),
                                m_settings.setter(&detail::TableSettings::showsMounts));
    m_parametersToggle = makeToggle("showParameters", tr("Parameters"), tr("Show the named values that cells can use"),
                                    m_settings.setter(&detail::TableSettings::showsParameters));
    return makeBar({makeHeading(tr("DH table")), add, duplicate, remove, up, down, nullptr, m_convention, m_lengthUnit,
                    m_angleUnit, m_notation, m_mountsToggle, m_parametersToggle});
}

QWidget* TablePanel::makeParameterPane() {
    m_parameters->setAccessibleName(tr("Parameters"));
    QToolButton* add = makeButton("addParameter", tr("Add"), tr("Add a parameter"), [this] {
        m_parameters->setFocus();
        m_edits.addParameter();
        m_parameters->setCurrentIndex(m_parameters->model()->index(m_parameters->model()->rowCount() - 1, 0));
    });
    QToolButton* remove = makeButton("removeParameter", tr("Remove"), tr("Remove the selected parameter"), [this] {
        m_parameters->setFocus();
        if (m_parameters->currentIndex().isValid()) m_edits.removeParameter(m_parameters->currentIndex().row());
    });
    auto* pane = new QWidget;
    QVBoxLayout* column = makeColumn(pane);
    column->setContentsMargins({});
    column->addWidget(m_parameters, 1);
    column->addLayout(makeBar({add, remove, nullptr}));
    return pane;
}

void TablePanel::changeConvention(Convention convention) {
    if (convention == m_document.robot().convention) return;
    QMessageBox box(QMessageBox::Question, tr("Change the convention"),
                    tr("Keep the arm: each a and α moves by one row, and the arm moves as before.\n\nKeep the numbers: "
                       "they are read the other way, which gives another arm."),
                    QMessageBox::Yes | QMessageBox::No | QMessageBox::Cancel, this);
    box.button(QMessageBox::Yes)->setText(tr("Keep the &arm"));
    box.button(QMessageBox::No)->setText(tr("Keep the &numbers"));
    box.setDefaultButton(QMessageBox::Yes);
    const int answer = m_document.robot().rows.empty() ? QMessageBox::No : box.exec();
    if (answer != QMessageBox::Cancel) {
        m_document.edit(tr("Change the convention"), [&](Robot& robot) {
            if (answer == QMessageBox::Yes) robot = inConvention(robot, convention);
            robot.convention = convention;
        });
    }
    showRobot();
}

bool TablePanel::wereMeantAsRadians() {
    QMessageBox box(QMessageBox::Question, tr("Change to radians"),
                    tr("Some angles in the table look as if you typed them in radians already."),
                    QMessageBox::Yes | QMessageBox::No, this);
    box.button(QMessageBox::Yes)->setText(tr("&Read them as radians"));
    box.button(QMessageBox::No)->setText(tr("&Convert them from degrees"));
    return box.exec() == QMessageBox::Yes;
}

void TablePanel::chooseNotation(JointNotation notation) {
    preferences().chooseNotation(notation);
    if (notation == JointNotation::Q && m_document.robot().writesThetaAndD)
        m_document.edit(tr("Write the joint variables as q"), [](Robot& robot) { robot.writesThetaAndD = false; });
}

void TablePanel::changeUnits() {
    const Units units{lengthUnits.at(m_lengthUnit->currentIndex()), angleUnits.at(m_angleUnit->currentIndex())};
    const Robot& open = m_document.robot();
    if (units.angle != open.units.angle && open.units.angle == AngleUnit::Degree &&
        !detail::inexactAngles(open).empty() && wereMeantAsRadians()) {
        m_document.edit(tr("Read the angles as radians"),
                        [](Robot& robot) { robot = detail::withAnglesReadAsRadians(robot); });
        showRobot();
        return;
    }
    m_document.edit(tr("Change the units"), [&](Robot& robot) {
        robot = inUnits(robot, units);
        m_document.file().noteConversion(robot);
    });
    showRobot();
}

void TablePanel::showRobot() {
    const Robot& robot = m_document.robot();
    m_convention->setCurrentIndex(static_cast<int>(robot.convention));
    m_lengthUnit->setCurrentIndex(static_cast<int>(robot.units.length));
    m_angleUnit->setCurrentIndex(static_cast<int>(robot.units.angle));
    m_notation->setCurrentIndex(static_cast<int>(preferences().notation()));
    showPanes();
    showRejection();
    showSelection();
}

void TablePanel::showPanes() {
    const bool showsParameters =
        !m_isBare && m_settings->showsParameters.value_or(!m_document.robot().parameters.empty());
    m_parametersToggle->setChecked(showsParameters);
    m_mountsToggle->setChecked(m_settings->showsMounts);
    const std::array inUse{m_document.robot().base != Mount{}, m_document.robot().tool != Mount{}};
    int rows = 0;
    for (int row = 0; row < 2; ++row) {
        // A row that is being edited stays, even while its values pass through zero.
        const bool isEdited = m_mounts->isAncestorOf(focusWidget()) || m_mounts->hasFocus();
        const bool isShown =
            inUse.at(row) || m_settings->showsMounts || (isEdited && m_mounts->currentIndex().row() == row);
        m_mounts->setRowHidden(row, !isShown);
        rows += int(isShown);
    }
    m_mounts->setVisible(rows > 0 && !m_isBare);
    m_mounts->setFixedHeight(rows * m_mounts->rowPixels() + 2 * m_mounts->frameWidth());
    m_parameterPane->setVisible(showsParameters);
}

void TablePanel::showRejection() {
    if (m_document.rejectedEntries().empty()) {
        m_rejection->showNotice({}, NoticeBar::Tone::Error);
        return;
    }
    const RejectedEntry& entry = m_document.rejectedEntries().back();
    QString place = QString::fromStdString(placeOf(m_document.robot(), entry.field));
    place[0] = place[0].toUpper();
    m_rejection->showNotice(tr("%1: %2. The arm still uses the value shown.").arg(place, entry.reason),
                            NoticeBar::Tone::Error, tr("Discard my entry"));
}

void TablePanel::showSelection() {
    const Selection& selection = m_document.highlights().selection();
    const bool isSerial = !m_document.robot().parallel;
    for (QAction* action : m_rowActions)
        action->setEnabled(isSerial && (selection.row || std::ranges::count(m_selectionActions, action) == 0));
    if (m_isFollowing) return;
    const QScopedValueRollback following(m_isFollowing, true);
    if (!selection.row) {
        m_table->clearSelection();
        return;
    }
    const int current = m_table->currentIndex().column();
    const bool isOnValue = current >= DhModel::FirstValue && current < DhModel::Now;
    const int otherColumn = current < 0 || isOnValue ? int(DhModel::Number) : current;
    const QModelIndex cell =
        m_model->index(int(*selection.row), selection.value ? m_model->columnOf(*selection.value) : otherColumn);
    if (!m_table->selectionModel()->isSelected(cell)) m_table->setCurrentIndex(cell);
}

void TablePanel::selectCurrentCell() {
    if (m_isFollowing) return;
    const QScopedValueRollback following(m_isFollowing, true);
    const QModelIndexList cells = m_table->selectionModel()->selectedIndexes();
    if (cells.isEmpty()) {
        m_document.highlights().select({});
        return;
    }
    const std::optional<Field> field = m_model->fieldAt(cells.front());
    m_document.highlights().select(
        {cells.front().row(), field && field->kind <= FieldKind::Alpha ? std::optional(field->kind) : std::nullopt});
}

bool TablePanel::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Leave) m_document.highlights().hover(std::nullopt);
    return false;
}

void TablePanel::changeEvent(QEvent* event) {
    // Queued, since the tables get the new font after this panel does.
    if (event->type() == QEvent::FontChange)
        QMetaObject::invokeMethod(this, &TablePanel::showPanes, Qt::QueuedConnection);
    QWidget::changeEvent(event);
}

} // namespace armscope::ui
