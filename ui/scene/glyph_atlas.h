#pragma once

#include <QFont>
#include <QImage>

#include <map>

namespace armscope::ui {

/// The characters of the 3D view's labels, each drawn once into one image: the letter in the red channel, and a halo
/// around it in the green one.
class GlyphAtlas {
public:
    /// In logical pixels, but for `source`.
    struct Glyph {
        QRect source;
        /// Around the glyph, from the pen's place on the baseline.
        QRectF box;
        double advance = 0;
    };

    /// Starts again if the font or the pixel ratio has changed.
    void configure(const QFont& font, double pixelRatio);
    /// Subscript digits, and the small letters ₜ and ₓ and their like, come out larger than fonts have them.
    const Glyph& glyph(QChar character);

    double lineHeight() const { return m_lineHeight; }
    double pixelRatio() const { return m_pixelRatio; }
    const QImage& image() const { return m_image; }

private:
    QFont m_font;
    double m_pixelRatio = 0;
    double m_lineHeight = 0;
    QImage m_image;
    QPoint m_cursor;
    int m_shelfHeight = 0;
    std::map<QChar, Glyph> m_glyphs;
};

} // namespace armscope::ui
