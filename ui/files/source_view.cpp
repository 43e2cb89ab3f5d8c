#include "ui/files/source_view.h"

#include "ui/widgets/theme.h"

#include <QFontDatabase>
#include <QScrollBar>
#include <QTextBlock>

#include <utility>

namespace armscope::ui {

SourceView::SourceView(const detail::Source& source) {
    setObjectName("importSource");
    setAccessibleName(tr("The source"));
    setReadOnly(true);
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setFamilies({"DejaVu Sans Mono", fixed.family()});
    fixed.setPixelSize(qRound(0.9 * fontInfo().pixelSize()));
    setFont(fixed);
    const auto digits = int(QString::number(source.back().number).size());
    QStringList lines;
    for (const detail::SourceLine& line : source)
        lines << QString("%1  ").arg(line.number, digits) +
                     QString::fromStdString(line.text).left(400).replace(u'\u2028', ' ').replace(u'\u2029', ' ');
    setPlainText(lines.join('\n'));
}

void SourceView::mark(const std::set<std::size_t>& used, const std::set<std::size_t>& doubtful, std::size_t firstRow) {
    QList<QTextEdit::ExtraSelection> marks;
    for (const auto& [lines, color] : {std::pair(&used, theme::success), std::pair(&doubtful, theme::warning)}) {
        for (const std::size_t line : *lines) {
            QTextEdit::ExtraSelection& selection = marks.emplace_back();
            selection.cursor = QTextCursor(document()->findBlockByNumber(int(line)));
            selection.format.setBackground(theme::tint(color, 0.24));
            selection.format.setProperty(QTextFormat::FullWidthSelection, true);
        }
    }
    setExtraSelections(marks);
    if (std::exchange(m_firstRow, firstRow) == firstRow) return;
    // Later, when it has its size.
    QMetaObject::invokeMethod(
        this, [this, firstRow] { verticalScrollBar()->setValue(int(firstRow) - 3); }, Qt::QueuedConnection);
}

} // namespace armscope::ui
