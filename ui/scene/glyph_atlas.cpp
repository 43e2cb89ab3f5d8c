#include "ui/scene/glyph_atlas.h"

#include "ui/widgets/theme.h"

#include <QPainter>
#include <QPainterPath>

namespace armscope::ui {

void GlyphAtlas::configure(const QFont& font, double pixelRatio) {
    if (font == m_font && pixelRatio == m_pixelRatio) return;
    m_font = font;
    m_pixelRatio = pixelRatio;
    m_lineHeight = QFontMetricsF(font).height();
    // Room for some 400 characters.
    const int side = std::min(4096, 20 * qCeil((m_lineHeight + 6) * pixelRatio));
    m_image = QImage(side, side, QImage::Format_RGBA8888);
    m_image.fill(Qt::black);
    m_cursor = {};
    m_shelfHeight = 0;
    m_glyphs.clear();
}

const GlyphAtlas::Glyph& GlyphAtlas::glyph(QChar character) {
    const auto [entry, isNew] = m_glyphs.try_emplace(character);
    Glyph& glyph = entry->second;
    if (!isNew) return glyph;

    const bool isSubscript = character.decompositionTag() == QChar::Sub;
    const QString text = isSubscript ? character.decomposition() : QString(character);
    const QFont font = theme::scaled(m_font, m_pixelRatio * (isSubscript ? 0.78 : 1), m_font.bold());
    const QPoint pen(0, isSubscript ? qRound(0.2 * m_lineHeight * m_pixelRatio) : 0);
    QPainterPath outline;
    outline.addText(pen, font, text);
    const int halo = qCeil(2 * m_pixelRatio);
    const QRect box = outline.boundingRect().toAlignedRect().adjusted(-halo - 1, -halo - 1, halo + 1, halo + 1);
    if (m_cursor.x() + box.width() > m_image.width()) m_cursor = {0, m_cursor.y() + std::exchange(m_shelfHeight, 0)};
    glyph = {QRect(m_cursor, box.size()),
             QRectF(QPointF(box.topLeft()) / m_pixelRatio, QSizeF(box.size()) / m_pixelRatio),
             QFontMetricsF(font).horizontalAdvance(text) / m_pixelRatio};

    QPainter painter(&m_image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.translate(m_cursor - box.topLeft());
    painter.strokePath(outline, QPen(Qt::green, 2 * halo, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.fillPath(outline, Qt::yellow);
    m_cursor.rx() += box.width();
    m_shelfHeight = std::max(m_shelfHeight, box.height());
    return glyph;
}

} // namespace armscope::ui
