#include "ui/files/table_import_dialog.h"

#include "core/io/table/layout.h"
#include "ui/document/entries.h"
#include "ui/widgets/controls.h"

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

TableImportDialog::TableImportDialog(QWidget* parent, std::string text)
    : ImportDialog(parent, tr("Open a DH table")), m_text(std::move(text)),
      m_length(makeChoice("importLength", {tr("as found"), "m", "cm", "mm", "in"}, {}, [this](int) { refresh(); })),
      m_angle(makeChoice("importAngle", {tr("as found"), "deg", "rad"}, {}, [this](int) { refresh(); })),
      m_convention(makeChoice("importConvention", {tr("as found"), tr("standard"), tr("modified")}, {},
                              [this](int) { refresh(); })),
      m_valueBar(makeBar({})) {
    controls().addLayout(makeBar({new QLabel(tr("Lengths")), m_length, new QLabel(tr("  Angles")), m_angle,
                                  new QLabel(tr("  Convention")), m_convention, nullptr}));
    controls().addLayout(m_valueBar);
    controls().insertWidget(0, makeCells());
    refresh();
}

QWidget* TableImportDialog::makeCells() {
    Warnings ignored;
    const detail::TableLayout layout = detail::layoutOf(m_text, ignored);
    const int columns = int(std::min<std::size_t>(layout.headings.size(), 200));
    auto* cells = new QTableWidget(int(layout.rows.size()) + 1, columns);
    cells->setEditTriggers(QAbstractItemView::NoEditTriggers);
    cells->setSelectionMode(QAbstractItemView::NoSelection);
    cells->verticalHeader()->hide();
    const int line = fontMetrics().height() + 7;
    cells->verticalHeader()->setDefaultSectionSize(line);
    cells->horizontalHeader()->setDefaultSectionSize(5 * line);
    cells->setFixedHeight((std::min(cells->rowCount(), 8) + 1) * line + 8);
    const QStringList roles{tr("not used"), "θ",         "d",         "a",          "α",        tr("type"),
                            tr("q min"),    tr("q max"), tr("range"), tr("offset"), tr("flip"), tr("name")};
    for (int column = 0; column < columns; ++column) {
        const detail::Heading& heading = layout.headings[std::size_t(column)];
        cells->setHorizontalHeaderItem(column, new QTableWidgetItem(QString::fromStdString(heading.text).left(40)));
        m_columns.push_back(
            makeChoice("importColumn" + QString::number(column), roles, tr("What this column holds"), [this](int) {
                m_hasChosenColumns = true;
                refresh();
            }));
        m_columns.back()->setCurrentIndex(static_cast<int>(heading.column));
        cells->setCellWidget(0, column, m_columns.back());
        for (int row = 1; row < cells->rowCount(); ++row) {
            const std::vector<std::string>& typed = layout.rows[std::size_t(row - 1)].cells;
            if (std::size_t(column) < typed.size())
                cells->setItem(row, column,
                               new QTableWidgetItem(QString::fromStdString(typed[std::size_t(column)]).left(80)));
        }
    }
    return cells;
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

Robot TableImportDialog::read(Warnings& warnings) {
    TableOptions options{chosenIn<LengthUnit>(*m_length), chosenIn<AngleUnit>(*m_angle),
                         chosenIn<Convention>(*m_convention)};
    for (const QComboBox* column : m_columns) {
        if (m_hasChosenColumns) options.columns.push_back(static_cast<TableColumn>(column->currentIndex()));
    }
    // First without values, to learn which symbols these columns have.
    try {
        Warnings own;
        Robot robot = robotFromTable(m_text, options, {}, own);
        askFor({});
        warnings = own;
        return robot;
    } catch (const MissingValues& missing) {
        askFor(missing.names());
    }
    std::vector<Parameter> values;
    for (const auto& [name, field] : m_values) {
        if (field->isEnabled() && !field->text().trimmed().isEmpty())
            values.push_back({name, cellFromTyping(field->text())});
    }
    return robotFromTable(m_text, options, values, warnings);
}

} // namespace armscope::ui
