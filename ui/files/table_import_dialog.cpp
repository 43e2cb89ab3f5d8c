#include "ui/files/table_import_dialog.h"

#include "ui/document/entries.h"
#include "ui/files/source_view.h"
#include "ui/widgets/controls.h"

#include <QCheckBox>
#include <QGridLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QTableWidget>

namespace armscope::ui {
namespace {

/// The first item leaves it to the reader.
template <class Choice>
std::optional<Choice> chosenIn(const QComboBox& list) {
    return list.currentIndex() > 0 ? std::optional(static_cast<Choice>(list.currentIndex() - 1)) : std::nullopt;
}

} // namespace

TableImportDialog::TableImportDialog(QWidget* parent, const std::string& text)
    : ImportDialog(parent, tr("Open a DH table")), m_document(detail::tableDocumentOf(text)),
      m_source(new SourceView(m_document.source)),
      m_table(makeChoice("importTable", {}, tr("The source holds several tables"),
                         [this](int) {
                             showCells();
                             refresh();
                         })),
      m_cells(new QTableWidget),
      m_length(makeChoice("importLength", {tr("as found"), "m", "cm", "mm", "in"}, {}, [this](int) { refresh(); })),
      m_angle(makeChoice("importAngle", {tr("as found"), "deg", "rad"}, {}, [this](int) { refresh(); })),
      m_convention(makeChoice("importConvention", {tr("as found"), tr("standard"), tr("modified")}, {},
                              [this](int) { refresh(); })),
      m_exact(new QCheckBox(tr("Do not read 1.57 as π/2"))), m_valueBar(makeBar({})) {
    for (std::size_t table = 0; table < m_document.tables.size(); ++table)
        m_table->addItem(tr("Table %1 of %2: %3")
                             .arg(table + 1)
                             .arg(m_document.tables.size())
                             .arg(QString::fromStdString(detail::titleOfTable(m_document, table))));
    m_table->setCurrentIndex(int(detail::likeliestTable(m_document, {}, {})));
    makeStretchy(*m_table);
    m_exact->setObjectName("importExact");
    m_exact->setToolTip(tr("Otherwise an angle that is a rounding of a right angle is made exact"));
    connect(m_exact, &QCheckBox::clicked, this, [this] { refresh(); });
    m_cells->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_cells->setSelectionMode(QAbstractItemView::NoSelection);
    m_cells->verticalHeader()->hide();
    m_cells->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    m_cells->horizontalHeader()->setMinimumSectionSize(9 * fontMetrics().height() / 2);

    auto* grid = new QGridLayout;
    grid->addWidget(makeNote(tr("Green lines are used. Amber ones look like part of the arm, but are not used.")), 0,
                    0);
    grid->addWidget(m_table->count() > 1
                        ? m_table
                        : static_cast<QWidget*>(makeNote(tr("The cells, and what each column is taken for"))),
                    0, 1);
    if (m_table->count() == 1) {
        m_table->setParent(this);
        m_table->hide();
    }
    grid->addWidget(m_source, 1, 0);
    grid->addWidget(m_cells, 1, 1);
    for (QWidget* pane : std::initializer_list<QWidget*>{m_source, m_cells}) {
        pane->setFixedHeight(11 * fontMetrics().height());
        pane->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    }
    grid->setColumnStretch(0, 1);
    grid->setColumnStretch(1, 1);
    controls().addLayout(grid);
    controls().addLayout(makeBar({new QLabel(tr("Lengths")), m_length, new QLabel(tr("  Angles")), m_angle,
                                  new QLabel(tr("  Convention")), m_convention, nullptr, m_exact}));
    controls().addLayout(m_valueBar);
    showCells();
    refresh();
}

std::size_t TableImportDialog::chosenTable() const { return std::size_t(m_table->currentIndex()); }

void TableImportDialog::showCells() {
    const detail::TableLayout& layout = m_document.tables.at(chosenTable());
    const int columns = int(layout.headings.size());
    m_hasChosenColumns = false;
    m_columns.clear();
    m_cells->clear();
    m_cells->setRowCount(int(layout.rows.size()) + 1);
    m_cells->setColumnCount(columns);
    const QStringList roles{tr("not used"), "θ",         "d",         "a",          "α",        tr("type"),
                            tr("q min"),    tr("q max"), tr("range"), tr("offset"), tr("flip"), tr("name")};
    for (int column = 0; column < columns; ++column) {
        const detail::Heading& heading = layout.headings[std::size_t(column)];
        m_cells->setHorizontalHeaderItem(column, new QTableWidgetItem(QString::fromStdString(heading.text).left(40)));
        m_columns.push_back(
            makeChoice("importColumn" + QString::number(column), roles, tr("What this column holds"), [this](int) {
                m_hasChosenColumns = true;
                refresh();
            }));
        m_columns.back()->setCurrentIndex(static_cast<int>(heading.column));
        m_cells->setCellWidget(0, column, m_columns.back());
        for (int row = 1; row < m_cells->rowCount(); ++row) {
            const std::vector<std::string>& typed = layout.rows[std::size_t(row - 1)].cells;
            if (std::size_t(column) < typed.size())
                m_cells->setItem(row, column,
                                 new QTableWidgetItem(QString::fromStdString(typed[std::size_t(column)]).left(80)));
        }
    }
    m_cells->resizeColumnsToContents();
}

void TableImportDialog::askFor(const std::vector<std::string>& names) {
    for (const auto& [name, field] : m_values) field->setEnabled(std::ranges::count(names, name) > 0);
    for (const std::string& name : names) {
        if (m_values.contains(name)) continue;
        QLineEdit* field = m_values[name] = new QLineEdit;
        field->setObjectName(QString::fromStdString("value " + name));
        field->setPlaceholderText(tr("its value"));
        field->setMaximumWidth(7 * fontMetrics().height());
        m_valueBar->addWidget(makeHeading(QString::fromStdString(name).left(30) + " ="));
        m_valueBar->addWidget(field, 1, Qt::AlignLeft);
        field->setAccessibleName(QString::fromStdString(name));
        if (m_values.size() == 1) field->setFocus();
        connect(field, &QLineEdit::textEdited, this, [this] { refresh(); });
    }
}

TableOptions TableImportDialog::chosenOptions() const {
    TableOptions options{chosenIn<LengthUnit>(*m_length),
                         chosenIn<AngleUnit>(*m_angle),
                         chosenIn<Convention>(*m_convention),
                         {},
                         chosenTable() + 1,
                         m_exact->isChecked()};
    for (const QComboBox* column : m_columns) {
        if (m_hasChosenColumns) options.columns.push_back(static_cast<TableColumn>(column->currentIndex()));
    }
    return options;
}

Robot TableImportDialog::read(Warnings& warnings) {
    const detail::TableLayout& layout = m_document.tables.at(chosenTable());
    const std::size_t firstRow = layout.rows.empty() ? *layout.lines.begin() : layout.rows.front().line;
    m_source->mark(layout.lines, {}, firstRow);
    m_asModified.reset();
    // First without values, to learn which symbols these columns have.
    try {
        Warnings ignored;
        detail::interpretTable(m_document, layout, chosenOptions(), {}, ignored);
        askFor({});
    } catch (const MissingValues& missing) {
        askFor(missing.names());
    }
    std::vector<Parameter> values;
    for (const auto& [name, field] : m_values) {
        if (field->isEnabled() && !field->text().trimmed().isEmpty())
            values.push_back({name, cellFromTyping(field->text())});
    }
    const detail::TableReading reading =
        detail::readTable(m_document, chosenTable(), chosenOptions(), values, warnings);
    m_source->mark(reading.usedLines, reading.doubtfulLines, firstRow);
    if (reading.looksModified) m_asModified.emplace(reading.robot).convention = Convention::Modified;
    return reading.robot;
}

std::optional<ImportDialog::Alternative> TableImportDialog::alternative() {
    if (!m_asModified) return std::nullopt;
    return Alternative{*m_asModified, tr("Read as standard DH"), tr("Read it as modified DH instead"), [this] {
                           m_convention->setCurrentIndex(1 + static_cast<int>(Convention::Modified));
                           refresh();
                       }};
}

} // namespace armscope::ui
