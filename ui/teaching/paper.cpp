#include "ui/teaching/paper.h"

#include <QBuffer>
#include <QLocale>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

namespace armscope::ui {
namespace {

class Printer {
public:
    explicit Printer(QPdfWriter& pdf) : m_pdf(pdf), m_painter(&pdf) {}

    void operator()(const QString& html) {
        QTextDocument text;
        QFont font("DejaVu Serif");
        font.setPixelSize(13);
        text.setDefaultFont(font);
        text.setUseDesignMetrics(true);
        QTextOption option = text.defaultTextOption();
        option.setWrapMode(QTextOption::WordWrap);
        text.setDefaultTextOption(option);
        text.setHtml(html);
        // A heading belongs to what follows it.
        m_top += html.startsWith("<h3>") && m_top > 0 ? 10 : 0;
        text.setTextWidth(textWidth);
        makeRoom(text.size());
        text.drawContents(&m_painter);
    }

    void operator()(const std::pair<TextbookFigure, int>& part) {
        const QSize size = part.first.sizeWithin({textWidth, part.second});
        makeRoom(size);
        part.first.paint(m_painter, size, 14);
    }

    void operator()(const QImage& picture) {
        const QSizeF size = QSizeF(picture.size()).scaled(textWidth, 0.4 * textWidth, Qt::KeepAspectRatio);
        makeRoom(size);
        m_painter.drawImage(QRectF(QPointF(), size), picture);
    }

private:
    /// What is too large for a page is shrunk.
    void makeRoom(const QSizeF& size) {
        if (m_top > 0 && m_top + size.height() > m_pdf.height()) {
            m_pdf.newPage();
            m_top = 0;
        }
        const double scale = std::min({1.0, m_pdf.height() / size.height(), (textWidth + 10) / size.width()});
        m_painter.setTransform(QTransform(scale, 0, 0, scale, (m_pdf.width() - scale * size.width()) / 2, m_top));
        m_top += scale * size.height() + 2;
    }

    QPdfWriter& m_pdf;
    QPainter m_painter;
    double m_top = 0;
};

} // namespace

QByteArray pdfOf(const QString& title, const std::vector<PaperPart>& parts) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setResolution(96);
    pdf.setTitle(title);
    pdf.setCreator("armscope");
    pdf.setPageSize(
        QPageSize(QLocale().measurementSystem() == QLocale::ImperialUSSystem ? QPageSize::Letter : QPageSize::A4));
    pdf.setPageMargins({15, 15, 15, 15}, QPageLayout::Millimeter);
    {
        Printer printer(pdf);
        for (const PaperPart& part : parts) std::visit(printer, part);
    }
    return bytes.data();
}

} // namespace armscope::ui
