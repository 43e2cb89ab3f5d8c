#include "ui/teaching/class_list_editor.h"

#include "core/io/source/source.h"
#include "ui/document/file_on_disk.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"

#include <QFileDialog>
#include <QGridLayout>
#include <QListWidget>
#include <QPlainTextEdit>

namespace armscope::ui {

ClassListEditor::ClassListEditor()
    : m_text(new QPlainTextEdit), m_count(new QLabel), m_preview(new QListWidget), m_notes(new QListWidget) {
    m_text->setObjectName("students");
    m_text->setAccessibleName(tr("The class list"));
    m_text->setPlaceholderText(tr("Type or paste one name on each line, or open a gradebook."));
    m_text->setTabChangesFocus(true);
    m_text->setLineWrapMode(QPlainTextEdit::NoWrap);
    m_preview->setObjectName("studentsPreview");
    m_preview->setAccessibleName(tr("The students who will get a task"));
    m_notes->setObjectName("studentsNotes");
    m_notes->setAccessibleName(tr("Notes on the class list"));
    m_notes->setWordWrap(true);
    m_notes->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_notes->setFixedHeight(5 * fontMetrics().height());
    for (QListWidget* list : {m_preview, m_notes}) list->setSelectionMode(QAbstractItemView::NoSelection);

    QToolButton* open = makeButton("openStudents", tr("Open a list…"),
                                   tr("A text file, or a gradebook as CSV or as a workbook"), [this] { openList(); });
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->addLayout(makeBar({new QLabel(tr("Class list")), nullptr, open}), 0, 0);
    grid->addWidget(m_count, 0, 1);
    grid->addWidget(m_text, 1, 0);
    grid->addWidget(m_preview, 1, 1);
    grid->addWidget(m_notes, 2, 0, 1, 2);
    grid->setColumnStretch(0, 3);
    grid->setColumnStretch(1, 2);
    setFocusProxy(m_text);
    connect(m_text, &QPlainTextEdit::textChanged, this, &ClassListEditor::showPreview);
    showPreview();
}

std::vector<std::string> ClassListEditor::students() const {
    return atPlace("the class list",
                   [this] { return detail::classListIn(m_text->toPlainText().toStdString()).students; });
}

void ClassListEditor::openList() {
    const QString path = QFileDialog::getOpenFileName(this, tr("Open a list of students"));
    if (path.isEmpty()) return;
    try {
        Warnings ofEncoding;
        const std::string text =
            atPlace(fileNameOf(path), [&] { return detail::readDocument(pathOf(path), ofEncoding); });
        m_text->setPlainText(QString::fromStdString(text));
        showNotes(ofEncoding, theme::strong(theme::warning, 160));
    } catch (const InputError& error) {
        showNotes({error.what()}, theme::error);
    }
}

void ClassListEditor::showPreview() {
    m_preview->clear();
    m_notes->clear();
    m_notes->hide();
    const QString text = m_text->toPlainText();
    try {
        const detail::ClassList list =
            text.trimmed().isEmpty() ? detail::ClassList() : detail::classListIn(text.toStdString());
        for (const std::string& student : list.students) m_preview->addItem(QString::fromStdString(student));
        showNotes(list.notes, theme::strong(theme::warning, 160));
    } catch (const InputError& error) {
        showNotes({error.what()}, theme::error);
    }
    m_count->setText(tr("Students who get a task: %1").arg(m_preview->count()));
}

void ClassListEditor::showNotes(const Warnings& notes, const QColor& color) {
    for (const std::string& note : notes) {
        auto* item = new QListWidgetItem(asSentence(note), m_notes);
        item->setForeground(color);
    }
    m_notes->setVisible(m_notes->count() > 0);
}

} // namespace armscope::ui
