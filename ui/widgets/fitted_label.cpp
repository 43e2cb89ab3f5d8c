#include "ui/widgets/fitted_label.h"

#include <QAbstractTextDocumentLayout>
#include <QPainter>
#include <QTextDocument>

namespace armscope::ui {

FittedLabel::FittedLabel(const QString& text) : QLabel(text) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
}

void FittedLabel::paintEvent(QPaintEvent* event) {
    if (sizeHint().width() <= width()) {
        QLabel::paintEvent(event);
        return;
    }
    QFont scalable = font();
    scalable.setHintingPreference(QFont::PreferNoHinting);
    QTextDocument document;
    document.setDocumentMargin(0);
    document.setDefaultFont(scalable);
    if (textFormat() == Qt::RichText || (textFormat() == Qt::AutoText && Qt::mightBeRichText(text()))) {
        document.setHtml(text());
    } else {
        QStringList lines = text().split('\n');
        for (QString& line : lines)
            line = QFontMetricsF(scalable).elidedText(line, Qt::ElideRight, width() / smallestScale);
        document.setPlainText(lines.join('\n'));
    }
    const double scale = std::min(1.0, width() / std::max(1.0, document.idealWidth()));
    QPainter painter(this);
    painter.translate(0, (height() - scale * document.size().height()) / 2);
    painter.scale(scale, scale);
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, palette().color(foregroundRole()));
    document.documentLayout()->draw(&painter, context);
}

} // namespace armscope::ui
