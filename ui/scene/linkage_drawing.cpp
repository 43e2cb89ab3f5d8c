#include "ui/scene/linkage_drawing.h"

#include "core/model/numbers.h"
#include "ui/scene/arm_drawing.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QObject>
#include <QRegularExpression>

namespace armscope::ui {
namespace {

using detail::Leg;
using detail::ParallelMechanism;
using detail::Posture;

/// What a linkage is drawn with, in any style. Thicknesses are in those of a crank.
struct LinkagePen {
    std::function<void(const Vector3& from, const Vector3& to, double thickness, const QColor&)> bar;
    std::function<void(const Vector3& centre, const Vector3& axis, double thickness, const QColor&)> joint;
};

double crankRadiusOf(const ParallelMechanism& mechanism) { return 0.02 * mechanism.size(); }

void traceLinkage(const LinkagePen& pen, const ParallelMechanism& mechanism, const Posture& posture, bool hasGround) {
    const std::vector<Vector3> points = linkagePoints(mechanism, posture);
    const std::size_t count = mechanism.legs().size();
    const QColor platform = theme::tint(theme::faintInk, 0.8);
    for (std::size_t index = 0; index < count; ++index) {
        const Leg& leg = mechanism.legs()[index];
        const Vector3& elbow = points[3 * index + 1];
        const Vector3& end = points[3 * index + 2];
        const std::size_t next = 3 * ((index + 1) % count);
        const QColor color = theme::jointColor(index);
        const Vector3 sunk = mechanism.isPlanar() ? Vector3(0, 0, -2.2 * crankRadiusOf(mechanism)) : Vector3::Zero();
        if (hasGround) pen.bar(leg.anchor + sunk, points[next] + sunk, mechanism.isPlanar() ? 0.45 : 0.9, theme::steel);
        pen.bar(end, points[next + 2], 0.8, platform);
        if (!mechanism.isPlanar()) pen.bar(end, posture.pose.head<3>(), 0.4, platform);
        if (leg.motor == JointType::Prismatic)
            pen.bar(elbow, elbow + std::min((end - elbow).norm(), 0.22 * mechanism.size()) * (end - elbow).normalized(),
                    1.25, color);
        else pen.bar(leg.anchor, elbow, 1, color);
        const Vector3 aside = leg.isDoubled ? Vector3(2.2 * crankRadiusOf(mechanism) * leg.axis) : Vector3::Zero();
        pen.bar(elbow + aside, end + aside, leg.isDoubled ? 0.4 : 0.7, theme::mix(color, theme::steel, 0.5));
        if (leg.isDoubled) pen.bar(elbow - aside, end - aside, 0.4, theme::mix(color, theme::steel, 0.5));
        if (hasGround)
            pen.joint(leg.anchor, leg.axis, leg.motor == JointType::Revolute ? 2.2 : 1.5,
                      leg.motor == JointType::Revolute ? color : theme::steel);
        for (const Vector3& pivot : {elbow, end}) {
            if (leg.isDoubled) pen.bar(pivot - 1.2 * aside, pivot + 1.2 * aside, 0.7, platform);
            else if (pivot != leg.anchor) pen.joint(pivot, leg.axis, 1.3, theme::steel);
        }
    }
}

/// With `tinted` for every colour.
LinkagePen solidPen(Solids& solids, double radius, const std::function<QColor(const QColor&)>& tinted) {
    const auto bar = [&solids, radius, tinted](const Vector3& from, const Vector3& to, double thickness,
                                               const QColor& color) {
        if ((to - from).norm() > 0.01 * radius) solids.addCylinder(from, to, thickness * radius, tinted(color));
    };
    return {bar, [bar, radius](const Vector3& centre, const Vector3& axis, double thickness, const QColor& color) {
                bar(centre - 1.5 * radius * axis, centre + 1.5 * radius * axis, thickness, color);
            }};
}

void drawLinkageLines(Sketch& sketch, const ParallelMechanism& mechanism, const Posture& posture) {
    // The joints go on top of all bars.
    traceLinkage(
        {[&](const Vector3& from, const Vector3& to, double thickness, const QColor& color) {
             const bool isGround = color == theme::steel;
             sketch.line(from, to, {theme::strong(color, 130), isGround ? 1.2 : 4 * thickness, isGround, false});
         },
         [](auto&&...) {}},
        mechanism, posture, true);
    traceLinkage({[](auto&&...) {},
                  [&](const Vector3& centre, const Vector3& /*axis*/, double thickness, const QColor& color) {
                      sketch.dot(centre, 5 * thickness, theme::strong(color, 150));
                      sketch.dot(centre, 5 * thickness - 2.2, theme::paper);
                  }},
                 mechanism, posture, true);
}

void nameLinkageParts(Sketch& sketch, const detail::ParallelState& state, Units units, bool hasValues) {
    const std::vector<Vector3> points = linkagePoints(state.mechanism, state.posture);
    Vector3 middle = Vector3::Zero();
    for (const Vector3& point : points) middle += point / double(points.size());
    std::set<std::string> named{""};
    for (std::size_t index = 0; const Leg& leg : state.mechanism.legs()) {
        const Vector3& elbow = points[3 * index + 1];
        const Vector3& end = points[3 * index + 2];
        const QColor color = theme::strong(theme::jointColor(index), 160);
        const QString q = subscripted("q", index + 1);
        if (leg.motor == JointType::Prismatic) {
            sketch.label(q, (elbow + end) / 2, (elbow + end) / 2 + (end - elbow).cross(leg.axis), color);
            sketch.label(subscripted("a", index + 1), leg.anchor, middle, theme::faintInk);
            sketch.label(subscripted("b", index + 1), end, state.posture.pose.head<3>(), theme::faintInk);
        } else {
            const Vector3 start = 0.13 * state.mechanism.size() * leg.zero;
            const std::vector<Vector3> arc = arcPoints(leg.anchor, leg.axis, start, state.posture.q[index]);
            sketch.line(leg.anchor, leg.anchor + 1.3 * start, {color, 1, true, false});
            sketch.curve(arc, {color, 1.6, false, false});
            sketch.label(q, leg.anchor + Eigen::AngleAxisd(state.posture.q[index] / 2, leg.axis) * start, leg.anchor,
                         color);
        }
        // A crank's name stands nearer its elbow, clear of the angle's arc.
        for (const auto& [name, length, place] :
             {std::tuple(leg.crankName, leg.crank, Vector3(0.3 * leg.anchor + 0.7 * elbow)),
              std::tuple(leg.rodName, leg.rod, Vector3((elbow + end) / 2))}) {
            if (named.insert(name).second)
                sketch.label(
                    dimensionSymbol(name) +
                        (hasValues ? " = " + briefNumberText(fromSi(length, Quantity::Length, units), 4) : QString()),
                    place, middle, theme::faintInk);
        }
        ++index;
    }
}

/// Returns its middle.
Vector3 fillPlatform(Sketch& sketch, const ParallelMechanism& mechanism, const Posture& posture, const QColor& color) {
    std::vector<Vector3> rim;
    Vector3 middle = Vector3::Zero();
    for (const Leg& leg : mechanism.legs())
        middle +=
            rim.emplace_back(detail::platformFrame(posture.pose) * leg.onPlatform) / double(mechanism.legs().size());
    rim.push_back(rim.front());
    if (mechanism.isPlanar()) sketch.fan(middle, rim, color);
    return middle;
}

void labelGhost(Sketch& sketch, const ParallelMechanism& mechanism, const Posture& posture, const Vector3& middle,
                const QColor& color, const QString& label) {
    // Platforms that rotate may lie on one another, and differ only in their corners. The outermost is the least
    // hidden.
    const std::vector<Vector3> points = linkagePoints(mechanism, posture);
    Vector3 ground = Vector3::Zero();
    for (const Leg& leg : mechanism.legs()) ground += leg.anchor / double(mechanism.legs().size());
    Vector3 place = mechanism.rotates() ? points[2] : middle;
    for (std::size_t corner = 5; mechanism.rotates() && corner < points.size(); corner += 3) {
        if ((points[corner] - ground).norm() > (place - ground).norm()) place = points[corner];
    }
    sketch.dot(place, 4, theme::strong(color, 130));
    sketch.label(label, place, mechanism.rotates() ? middle : middle - Vector3::UnitX(), theme::strong(color, 130));
}

void drawBothWays(Sketch& sketch, const Vector3& point, const Vector3& way, const Stroke& stroke) {
    sketch.arrow(point, point + way, stroke);
    sketch.arrow(point, point - way, stroke);
}

} // namespace

QColor serialSingularityColor() { return theme::strong(QColor(0x7B4FD0), 115); }

QString dimensionSymbol(const std::string& name) {
    // A plain l would be read as an I.
    QString symbol = QString::fromStdString(name).replace(QRegularExpression("^l(?=\\d)"), "ℓ");
    for (QChar& letter : symbol) letter = letter.isDigit() ? QChar(u'₀' + letter.digitValue()) : letter;
    return symbol;
}

std::vector<Vector3> linkagePoints(const ParallelMechanism& mechanism, const Posture& posture) {
    std::vector<Vector3> points;
    for (std::size_t index = 0; const Leg& leg : mechanism.legs())
        points.insert(points.end(), {leg.anchor, leg.elbowAt(posture.q[index++]),
                                     detail::platformFrame(posture.pose) * leg.onPlatform});
    return points;
}

void drawLinkage(Figure& figure, const detail::ParallelState& state, Units units) {
    const ParallelMechanism& mechanism = state.mechanism;
    const bool isSolid = figure.style == ViewStyle::Solid;
    if (isSolid) {
        traceLinkage(solidPen(figure.solids, crankRadiusOf(mechanism), std::identity()), mechanism, state.posture,
                     true);
        const double cell = roundStepAbove(fromSi(mechanism.size(), Quantity::Length, units) / 8);
        const double step = toSi(cell, Quantity::Length, units);
        drawGrid(figure, {0, 0, mechanism.isPlanar() ? -3 * crankRadiusOf(mechanism) : -mechanism.size()}, step,
                 qCeil((mechanism.isPlanar() ? 1.6 : 0.9) * mechanism.size() / step),
                 briefNumberText(cell) + suffixOf(Quantity::Length, units));
    } else {
        drawLinkageLines(figure.overlay, mechanism, state.posture);
        drawLengthUnit(figure.overlay, units);
    }
    if (isSolid) fillPlatform(figure.ground, mechanism, state.posture, theme::translucent(theme::faintInk, 0.3));
    traceLinkage({[&](const Vector3& from, const Vector3& to, auto&&...) { figure.overlay.keepClear(from, to); },
                  [](auto&&...) {}},
                 mechanism, state.posture, true);
    nameLinkageParts(figure.overlay, state, units, !isSolid);
}

void drawLinkageGhost(Figure& figure, const ParallelMechanism& mechanism, const Posture& posture, const QColor& color,
                      double opacity, const QString& label) {
    const Vector3 middle = fillPlatform(figure.ground, mechanism, posture, theme::translucent(color, 0.45 * opacity));
    if (!label.isEmpty()) labelGhost(figure.overlay, mechanism, posture, middle, color, label);
    traceLinkage(solidPen(figure.glass, 0.55 * crankRadiusOf(mechanism),
                          [&](const QColor& /*own*/) { return theme::translucent(color, opacity); }),
                 mechanism, posture, false);
}

void drawPlatformGhost(Figure& figure, const ParallelMechanism& mechanism, const Posture& posture, const QColor& color,
                       const QString& label) {
    const Vector3 middle = fillPlatform(figure.ground, mechanism, posture, theme::translucent(color, 0.12));
    labelGhost(figure.overlay, mechanism, posture, middle, color, label);
    const std::vector<Vector3> points = linkagePoints(mechanism, posture);
    for (std::size_t leg = 0; leg < points.size(); leg += 3) {
        figure.ground.curve(std::span(points).subspan(leg, 3), {theme::translucent(color, 0.55), 1, true, false});
        figure.ground.line(points[leg + 2], points[(leg + 5) % points.size()],
                           {theme::strong(color, 115), 2.2, false, false});
    }
}

void drawLoopSingularities(Sketch& sketch, const detail::ParallelState& state) {
    const ParallelMechanism& mechanism = state.mechanism;
    const Posture& posture = state.posture;
    const detail::LoopJacobians loop = mechanism.jacobiansAt(posture);
    const std::vector<Vector3> points = linkagePoints(mechanism, posture);
    const double length = 0.17 * sketch.camera().span();
    const Vector3 origin = posture.pose.head<3>();
    for (std::size_t leg = 0; leg < mechanism.legs().size(); ++leg) {
        if (std::abs(loop.serialMargins[Eigen::Index(leg)]) >= detail::visiblySingularMargin) continue;
        const QColor color = serialSingularityColor();
        const Vector3& end = points[3 * leg + 2];
        const Vector3 along = length * (end - points[3 * leg + 1]).normalized();
        sketch.headline(
            QObject::tr("Serial singularity: motor %1 cannot move the platform along its leg.").arg(leg + 1), color);
        sketch.line(points[3 * leg], end, {color, 1.5, true});
        drawBothWays(sketch, end, along, {color, 3.5, true});
        sketch.label(QObject::tr("lost motion"), end + along, end, color);
    }
    if (!loop.isParallelSingular(detail::visiblySingularMargin)) return;
    sketch.headline(QObject::tr("Parallel singularity: the platform can move although the motors are locked."),
                    theme::error);
    const detail::PlatformPose motion = mechanism.freestMotion(posture);
    const auto velocityAt = [&](const Vector3& point) -> Vector3 {
        return motion.head<3>() + motion[3] * Vector3::UnitZ().cross(point - origin);
    };
    Vector3 fastest = origin;
    for (std::size_t end = 2; end < points.size(); end += 3) {
        if (mechanism.rotates() && velocityAt(points[end]).norm() > velocityAt(fastest).norm()) fastest = points[end];
        sketch.line(points[end - 1], points[end] + 0.6 * (points[end] - points[end - 1]),
                    {theme::error, 1.3, true, false});
    }
    const double scale = length / velocityAt(fastest).norm();
    for (std::size_t end = 2; mechanism.rotates() && end < points.size(); end += 3)
        drawBothWays(sketch, points[end], 0.6 * scale * velocityAt(points[end]), {theme::error, 3});
    if (!mechanism.rotates()) drawBothWays(sketch, origin, scale * velocityAt(origin), {theme::error, 3.5});
    sketch.label(QObject::tr("cannot be stopped"),
                 fastest + (mechanism.rotates() ? 0.6 : 1) * scale * velocityAt(fastest), fastest, theme::error);
}

} // namespace armscope::ui
