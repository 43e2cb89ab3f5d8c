#include "ui/scene/textbook_figure.h"

#include "core/base/tolerances.h"
#include "core/frames/clear_view.h"
#include "core/model/coupling.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/line_arm.h"
#include "ui/scene/linkage_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/scene/vector_painter.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/saving.h"
#include "ui/widgets/theme.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QSvgGenerator>

namespace armscope::ui {
namespace {

/// On whichever side of the link has less of the arm, and far enough out to clear the frames' arrows.
void drawDimension(Sketch& sketch, const Limb& link, std::span<const Vector3> corners, const QString& text) {
    const Camera& camera = sketch.camera();
    const Vector3 view = camera.orientation().col(2);
    const Vector3 middle = (link.from + link.to) / 2;
    Vector3 side = (link.to - link.from).cross(view);
    if (side.norm() < 4 * camera.pixelSize()) {
        sketch.label(text, middle, middle + camera.orientation().col(1), theme::ink);
        return;
    }
    side = 0.085 * camera.span() * side.normalized();
    const auto crowding = [&](const Vector3& place) {
        double sum = 0;
        for (const Vector3& corner : corners) sum += 1 / ((corner - place).cross(view).norm() + 0.05 * camera.span());
        return sum;
    };
    if (crowding(middle + side) > crowding(middle - side)) side = -side;
    const Stroke stroke{theme::faintInk, 0.9, false, false};
    for (const Vector3& end : {link.from, link.to}) {
        sketch.line(end + 0.12 * side, end + 1.15 * side, stroke);
        sketch.arrow(middle + side, end + side, stroke);
    }
    sketch.label(text, middle + side, middle, theme::ink);
}

/// With a text for each stretch between two corners.
void drawPlainDimensions(Sketch& sketch, const PosedArm& arm, const QStringList& texts) {
    const std::vector<Vector3> corners = arm.corners();
    for (std::size_t corner = 1; corner < corners.size(); ++corner) {
        if ((corners[corner] - corners[corner - 1]).norm() > tolerances::invisible * arm.chain.size())
            drawDimension(sketch, {corners[corner - 1], corners[corner]}, corners, texts[qsizetype(corner - 1)]);
    }
}

void drawFigureFrames(Sketch& sketch, const PosedArm& arm) {
    const bool hasTool = !arm.chain.tool().matrix().isIdentity(0);
    std::vector<LetteredFrame> frames{{arm.chain.base(), "₀"}};
    for (const RowPlacement& placement : arm.placements)
        frames.push_back({placement.end, subscripted("", frames.size()), false,
                          arm.placements.size() <= 3 || (!hasTool && &placement == &arm.placements.back())});
    if (hasTool) frames.push_back({arm.tool(), "ₜ"});
    drawFrames(sketch, frames);
}

std::vector<Vector3> extentOf(const TextbookFigure& figure, const Camera& camera) {
    if (figure.parallel) return linkagePoints(figure.parallel->mechanism, figure.parallel->posture);
    std::vector<Vector3> extent = linkCorners(figure.chain, rowPlacements(figure.chain, figure.q));
    if (camera.orientation()(2, 2) < 0.95) extent.push_back(footOfLineArm(figure.chain, bareShapeOf(figure.chain)));
    return extent;
}

} // namespace

Vector3 clearestSideOf(const detail::ArmState& arm) {
    if (!arm.parallel()) return detail::clearDirection(arm.chain(), arm.q());
    return arm.planeNormal().value_or(Vector3(0.55, -0.7, 0.45).normalized());
}

void drawAllDimensions(Sketch& sketch, const PosedArm& arm, Units units) {
    const Chain& chain = arm.chain;
    drawPositiveMotions(sketch, chain, arm.placements, true);
    const std::vector<Vector3> corners = arm.corners();
    const auto isLong = [&](const Limb& link) {
        return (link.to - link.from).norm() > tolerances::invisible * chain.size();
    };
    for (std::size_t row = 0; row < arm.placements.size(); ++row) {
        const auto [body, dLink, aLink] = limbsOf(arm, row);
        const DhRow& values = chain.rows()[row];
        const auto equation = [&](FieldKind kind, double value) -> QString {
            return dhSymbol(kind, row, chain.convention()) + " = " +
                   briefNumberText(fromSi(value, Quantity::Length, units), 5);
        };
        if (detail::motionOf(values) == JointType::Prismatic) {
            const std::string variable = detail::rowValueWords(chain, row, units, preferences().notation());
            drawDimension(sketch, dLink, corners,
                          QString::fromStdString(variable).remove(suffixOf(Quantity::Length, units)));
        } else if (isLong(dLink)) {
            drawDimension(sketch, dLink, corners, equation(FieldKind::D, values.d));
        }
        if (isLong(aLink)) drawDimension(sketch, aLink, corners, equation(FieldKind::A, values.a));
    }
    drawLengthUnit(sketch, units);
}

QSize TextbookFigure::sizeWithin(const QSize& most) const {
    Camera camera;
    camera.lookFrom(direction);
    Eigen::AlignedBox3d seen;
    for (const Vector3& point : extentOf(*this, camera)) seen.extend(camera.orientation().transpose() * point);
    // A label is wider than it is high.
    const Vector2 sides =
        seen.sizes().head<2>() + Vector2(0.8, 0.5) * std::max(seen.sizes().head<2>().maxCoeff(), 0.2 * chain.size());
    return QSizeF(sides.x(), sides.y()).scaled(most, Qt::KeepAspectRatio).toSize().expandedTo(most * 0.65);
}

void TextbookFigure::paint(QPainter& painter, const QSize& size, int textPixels) const {
    Camera camera;
    camera.setViewport({size.width(), size.height()});
    camera.setOrthographic(true);
    camera.lookFrom(direction);
    camera.fit(extentOf(*this, camera), 0.14 * camera.viewport().minCoeff() + (isTask ? 1 : 2.5) * textPixels,
               chain.size());
    QFont font("DejaVu Serif");
    font.setPixelSize(textPixels);
    font.setHintingPreference(QFont::PreferNoHinting);
    const auto draw = [this](Figure& figure) {
        figure.setStyle(style);
        if (parallel) return drawLinkage(figure, *parallel, units);
        const ArmShape shape = bareShapeOf(chain);
        const std::vector<RowPlacement> placements = rowPlacements(chain, q);
        const PosedArm arm{chain, shape, placements};
        drawArm(figure, arm, units);
        if (isTask) {
            drawGivenFrames(figure.overlay, chain, q, chain.base());
            drawPositiveMotions(figure.overlay, chain, arm.placements);
            drawPlainDimensions(figure.overlay, arm, dimensionTexts(chain, q, units));
            return;
        }
        drawFigureFrames(figure.overlay, arm);
        drawAllDimensions(figure.overlay, arm, units);
    };
    paintDrawing(painter, draw, camera, font);
}

void TextbookFigure::paintPage(QPaintDevice& device, const QSize& size) const {
    // Always laid out at one size, so that a larger file is the same picture.
    const QSize layout = size.scaled(800, 800, Qt::KeepAspectRatio);
    QPainter painter(&device);
    painter.scale(double(size.width()) / layout.width(), double(size.width()) / layout.width());
    painter.fillRect(QRect(QPoint(), layout).adjusted(0, 0, 1, 1), theme::paper);
    paint(painter, layout, 17);
}

QImage TextbookFigure::picture(const QSize& size) const {
    QImage image(size, QImage::Format_RGB32);
    image.fill(theme::paper);
    paintPage(image, size);
    return image;
}

QByteArray TextbookFigure::fileBytes(const QString& path, const QSize& size) const {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    if (path.endsWith(".pdf", Qt::CaseInsensitive)) {
        QPdfWriter pdf(&bytes);
        pdf.setCreator("armscope");
        pdf.setResolution(96);
        pdf.setPageSize(QPageSize(QSizeF(size) / 96, QPageSize::Inch, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintPage(pdf, size);
    } else if (pictureEndings().contains(path.section('.', -1), Qt::CaseInsensitive)) {
        return pictureBytes(picture(size), path);
    } else {
        QSvgGenerator svg;
        svg.setOutputDevice(&bytes);
        svg.setResolution(96);
        svg.setSize(size);
        svg.setViewBox(QRect(QPoint(), size));
        svg.setTitle(QObject::tr("A robot arm with its Denavit-Hartenberg frames"));
        svg.setDescription(QObject::tr("Drawn by armscope"));
        paintPage(svg, size);
    }
    return bytes.data();
}

} // namespace armscope::ui
