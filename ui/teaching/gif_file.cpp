#include "ui/teaching/gif_file.h"

#include "core/model/input_error.h"

#include <gif_lib.h>

#include <cmath>
#include <unordered_map>

namespace armscope::ui {
namespace {

constexpr int paletteSize = 256;

void requireWritten(int status) {
    if (status == GIF_ERROR) throw InputError("the GIF could not be written");
}

QRect changedPart(const QImage& before, const QImage& now) {
    if (before.isNull()) return now.rect();
    QRect part;
    for (int y = 0; y < now.height(); ++y) {
        const auto* old = reinterpret_cast<const QRgb*>(before.constScanLine(y));
        const auto* line = reinterpret_cast<const QRgb*>(now.constScanLine(y));
        const int first = int(std::mismatch(line, line + now.width(), old).first - line);
        int last = now.width() - 1;
        while (last > first && line[last] == old[last]) --last;
        if (first < now.width()) part |= QRect(first, y, last - first + 1, 1);
    }
    return part.isEmpty() ? QRect(0, 0, 1, 1) : part;
}

struct Palette {
    std::array<GifColorType, paletteSize> colors{};
    std::unordered_map<QRgb, GifPixelType> indexOf;
};

/// Takes in turn the colour that is served worst so far, by its distance and by how much there is of it. That keeps the
/// paper exact and thin arrows true, which a fixed palette with dithering would not.
Palette paletteFor(const QImage& picture) {
    struct Use {
        QRgb color;
        double weight;
        int distance = std::numeric_limits<int>::max();
        GifPixelType nearest = 0;
    };
    std::unordered_map<QRgb, int> counts;
    for (int y = 0; y < picture.height(); ++y) {
        for (const QRgb pixel :
             std::span(reinterpret_cast<const QRgb*>(picture.constScanLine(y)), std::size_t(picture.width())))
            ++counts[pixel];
    }
    std::vector<Use> uses;
    uses.reserve(counts.size());
    for (const auto& [color, count] : counts) uses.push_back({color, double(count)});
    Palette palette;
    for (int index = 0; index < paletteSize; ++index) {
        const QRgb chosen =
            std::ranges::max_element(uses, {}, [](const Use& use) { return use.weight * use.distance; })->color;
        palette.colors.at(std::size_t(index)) = {GifByteType(qRed(chosen)), GifByteType(qGreen(chosen)),
                                                 GifByteType(qBlue(chosen))};
        for (Use& use : uses) {
            const std::array gap{qRed(use.color) - qRed(chosen), qGreen(use.color) - qGreen(chosen),
                                 qBlue(use.color) - qBlue(chosen)};
            const int distance = gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2];
            if (distance < use.distance) std::tie(use.distance, use.nearest) = std::pair(distance, GifPixelType(index));
        }
    }
    for (const Use& use : uses) palette.indexOf[use.color] = use.nearest;
    return palette;
}

int appendBytes(GifFileType* file, const GifByteType* bytes, int count) {
    static_cast<QByteArray*>(file->UserData)->append(reinterpret_cast<const char*>(bytes), count);
    return count;
}

} // namespace

GifFile::GifFile() : m_file(EGifOpen(&m_bytes, appendBytes, nullptr)) { requireWritten(m_file ? GIF_OK : GIF_ERROR); }

GifFile::~GifFile() {
    if (m_file) EGifCloseFile(m_file, nullptr);
}

void GifFile::start(const QSize& size) {
    EGifSetGifVersion(m_file, true);
    requireWritten(EGifPutScreenDesc(m_file, size.width(), size.height(), 8, 0, nullptr));
    const std::array<GifByteType, 3> loopsForEver{1, 0, 0};
    requireWritten(EGifPutExtensionLeader(m_file, APPLICATION_EXT_FUNC_CODE));
    requireWritten(EGifPutExtensionBlock(m_file, 11, "NETSCAPE2.0"));
    requireWritten(EGifPutExtensionBlock(m_file, 3, loopsForEver.data()));
    requireWritten(EGifPutExtensionTrailer(m_file));
}

void GifFile::add(const QImage& picture, double seconds) {
    const QImage whole = picture.convertToFormat(QImage::Format_RGB32);
    if (m_last.isNull()) start(whole.size());
    const QRect box = changedPart(std::exchange(m_last, whole), whole);
    const QImage part = whole.copy(box);
    Palette palette = paletteFor(part);
    // Viewers slow down anything quicker than two hundredths.
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, std::clamp(qRound(100 * seconds), 2, 60000),
                                       NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    requireWritten(EGifPutExtension(m_file, GRAPHICS_EXT_FUNC_CODE, 4, extension.data()));
    const ColorMapObject map{paletteSize, 8, false, palette.colors.data()};
    requireWritten(EGifPutImageDesc(m_file, box.x(), box.y(), box.width(), box.height(), false, &map));
    std::vector<GifPixelType> line(std::size_t(part.width()));
    for (int y = 0; y < part.height(); ++y) {
        const auto* pixels = reinterpret_cast<const QRgb*>(part.constScanLine(y));
        for (std::size_t x = 0; x < line.size(); ++x)
            line[x] = x > 0 && pixels[x] == pixels[x - 1] ? line[x - 1] : palette.indexOf[pixels[x]];
        requireWritten(EGifPutLine(m_file, line.data(), part.width()));
    }
}

QByteArray GifFile::finish() {
    requireWritten(EGifCloseFile(std::exchange(m_file, nullptr), nullptr));
    return m_bytes;
}

} // namespace armscope::ui
