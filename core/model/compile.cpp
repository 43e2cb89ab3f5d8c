#include "core/model/compile.h"

#include "core/model/coupling.h"
#include "core/model/evaluator.h"
#include "core/model/field.h"
#include "core/model/limits.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

#include <set>

namespace armscope {
namespace {

template <class Named>
void checkNames(const std::vector<Named>& items, const std::string& place) {
    if (items.size() > limits::keys) throw InputError(place, "there are more than the limit of 1,000");
    std::set<std::string_view> seen;
    for (const Named& item : items) {
        if (!seen.insert(item.name).second)
            throw InputError(place, "the name " + detail::inQuotes(item.name) + " is used twice");
    }
}

std::string rangeText(Range range, Quantity quantity, Units units) {
    return briefText(fromSi(range.min, quantity, units)) + " to " + briefText(fromSi(range.max, quantity, units)) +
           unitSuffix(quantity, units);
}

JointValues evaluateJoints(detail::Evaluator& evaluator, const Chain& chain, std::span<const Cell> q, Units units) {
    const std::size_t count = chain.joints().size();
    if (q.size() != count) {
        throw InputError("expected " + std::to_string(count) + (count == 1 ? " value" : " values") +
                         ", one for each joint that moves, but got " + std::to_string(q.size()));
    }
    JointValues values;
    for (std::size_t joint = 0; joint < count; ++joint) {
        const Quantity quantity = quantityOf(chain.joints()[joint].type);
        values.push_back(atPlace("joint " + std::to_string(joint + 1),
                                 [&] { return toSi(evaluator.valueOf(q[joint], quantity), quantity, units); }));
    }
    return values;
}

void checkPaths(const Robot& robot) {
    checkNames(robot.paths, "paths");
    std::set<std::string_view> known;
    for (const NamedPose& pose : robot.poses) known.insert(pose.name);
    for (const NamedPath& path : robot.paths) {
        const std::string place = "path " + detail::inQuotes(path.name);
        if (path.poses.size() > limits::keys) throw InputError(place, "its poses are past the limit of 1,000");
        if (!(path.seconds >= 0.01 && path.seconds <= 3600))
            throw InputError(place, "seconds has to be from 0.01 to 3600");
        if (!(path.timing.blend >= 0.01 && path.timing.blend <= 0.5))
            throw InputError(place, "blend has to be from 0.01 to 0.5");
        for (const std::string& name : path.poses) {
            if (!known.contains(name)) throw InputError(place, "there is no pose named " + detail::inQuotes(name));
        }
    }
}

void checkDrive(const DriveLimits& drive, std::size_t row) {
    for (const auto& [name, limit] : {std::pair("rate", drive.rate), std::pair("acceleration", drive.acceleration),
                                      std::pair("effort", drive.effort)}) {
        if (limit && !(*limit > 0 && std::isfinite(*limit)))
            throw InputError("row " + std::to_string(row + 1),
                             std::string("the greatest ") + name + " has to be above zero");
    }
}

Coupling checkedCoupling(const Robot& robot, std::size_t index, const Coupling& coupling) {
    const std::string place = "row " + std::to_string(index + 1) + ", coupling";
    const std::vector<std::size_t> rows = detail::jointRowsOf(robot);
    const auto own = std::size_t(std::ranges::find(rows, index) - rows.begin());
    if (coupling.factors.size() > rows.size())
        throw InputError(place, "there is no joint variable q" + std::to_string(coupling.factors.size()));
    if (!std::ranges::all_of(coupling.factors, [](double factor) { return std::abs(factor) <= 1e6; }))
        throw InputError(place, "a factor is past the limit of 1e6");
    if (coupling.type == JointType::Fixed || (own < rows.size() && coupling.type != robot.rows[index].type))
        throw InputError(place, "it needs the row's own type, revolute or prismatic");
    if (own < rows.size() && coupling.factorOf(own) == 0)
        throw InputError(place, "it lacks the row's own variable q" + std::to_string(own + 1) +
                                    "; add it, or make the row passive");
    if (robot.rows[index].flip)
        throw InputError(place, "a coupled row cannot be flipped; change the signs of its factors");
    return detail::couplingInUnits(robot, coupling, {LengthUnit::Metre, AngleUnit::Radian});
}

void checkShapes(const Robot& robot) {
    std::size_t count = 0;
    detail::forEachShape(robot, [&](const Shape& shape) {
        if (++count > limits::shapes) throw InputError("shapes", "there are more than the limit of 500");
        for (const auto& numbers : {shape.size, shape.xyz, shape.rpy}) {
            if (!std::ranges::all_of(numbers, [](double number) { return std::abs(number) < limits::magnitude; }))
                throw InputError("shapes", "a number is past the limit of 1e9");
        }
    });
}

void checkObstacles(const Robot& robot) {
    constexpr std::size_t longestObstacleName = 160;
    const auto isLength = [](double length) { return length > 0 && length < limits::magnitude; };
    if (robot.linkRadius && !isLength(*robot.linkRadius))
        throw InputError("link_radius", "it has to be above zero, and below the limit of 1e9");
    if (robot.obstacles.size() > limits::obstacles)
        throw InputError("obstacles", "there are more than the limit of 64");
    for (std::size_t number = 1; const WorldObstacle& obstacle : robot.obstacles) {
        const std::string place = "obstacle " + std::to_string(number++);
        if (obstacle.name.size() > longestObstacleName)
            throw InputError(place, "its name is past the limit of 160 bytes");
        if (obstacle.shape == ObstacleShape::Sphere && !isLength(obstacle.radius))
            throw InputError(place, "a sphere needs a radius above zero, and below the limit of 1e9");
        if (obstacle.shape == ObstacleShape::Box && !std::ranges::all_of(obstacle.size, isLength))
            throw InputError(place, "a box needs a size with three lengths above zero, and below the limit of 1e9");
        if (!(Vector3(obstacle.xyz.data()).norm() + Vector3(obstacle.rpy.data()).norm() < limits::magnitude))
            throw InputError(place, "a number is past the limit of 1e9");
    }
}

} // namespace

void detail::requireSerial(const Robot& robot) {
    if (robot.parallel)
        throw InputError(
            "this is a parallel mechanism, which has no DH table; use the window or \"armscope parallel\"");
}

Chain compile(const Robot& robot) {
    detail::requireSerial(robot);
    return detail::compileJoints(robot);
}

Chain detail::compileJoints(const Robot& robot) {
    detail::Evaluator evaluator(robot);
    const auto valueAt = [&](FieldKind kind, std::size_t index) {
        const Field field{kind, index};
        const std::optional<Quantity> quantity = quantityOf(robot, field);
        const double value =
            atPlace(placeOf(robot, field), [&] { return evaluator.valueOf(cellAt(robot, field), quantity); });
        return quantity ? toSi(value, *quantity, robot.units) : value;
    };
    const auto mountAt = [&](FieldKind kind) {
        Transform mount = Transform::Identity();
        mount.translation() = Vector3{valueAt(kind, 0), valueAt(kind, 1), valueAt(kind, 2)};
        mount.linear() = rotationOf({valueAt(kind, 3), valueAt(kind, 4), valueAt(kind, 5)});
        return mount;
    };

    checkNames(robot.parameters, "parameters");
    checkNames(robot.poses, "poses");
    checkPaths(robot);
    checkShapes(robot);
    checkObstacles(robot);
    if (std::max(robot.sandbox.moves.size(), robot.sandbox.links.size()) > limits::rows)
        throw InputError("sandbox", "its moves or links are past the limit of 64");
    for (std::size_t index = 0; index < robot.parameters.size(); ++index) {
        const std::string& name = robot.parameters[index].name;
        if (!detail::isParameterName(name)) {
            throw InputError(
                "parameters",
                detail::inQuotes(name) +
                    " cannot be a name: use a letter and then letters, digits or _, other than pi and sqrt");
        }
        valueAt(FieldKind::Parameter, index);
    }

    std::vector<DhRow> rows;
    for (std::size_t index = 0; index < robot.rows.size(); ++index) {
        using enum FieldKind;
        const Row& typed = robot.rows[index];
        DhRow row{typed.type,        valueAt(Theta, index), valueAt(D, index),
                  valueAt(A, index), valueAt(Alpha, index), typed.flip};
        if (typed.limits && typed.type != JointType::Fixed) {
            row.limits = Range{valueAt(Min, index), valueAt(Max, index)};
            if (row.limits->width() < 0) {
                throw InputError("row " + std::to_string(index + 1) + ", limits",
                                 "the lower limit is above the upper one (" +
                                     rangeText(*row.limits, quantityOf(row.type), robot.units) + ")");
            }
        }
        checkDrive(typed.drive, index);
        if (typed.coupling) row.coupling = checkedCoupling(robot, index, *typed.coupling);
        rows.push_back(row);
    }
    Chain chain(robot.convention, std::move(rows), mountAt(FieldKind::Base), mountAt(FieldKind::Tool));

    if (!robot.q.empty()) atPlace("q", [&] { evaluateJoints(evaluator, chain, robot.q, robot.units); });
    for (const NamedPose& pose : robot.poses) {
        atPlace("pose " + detail::inQuotes(pose.name), [&] { evaluateJoints(evaluator, chain, pose.q, robot.units); });
    }
    return chain;
}

double evaluate(const Robot& robot, const Cell& cell, std::optional<Quantity> quantity) {
    return detail::Evaluator(robot).valueOf(cell, quantity);
}

JointValues jointValuesOf(const Robot& robot, const Chain& chain, std::span<const Cell> q) {
    detail::Evaluator evaluator(robot);
    return evaluateJoints(evaluator, chain, q, robot.units);
}

JointValues currentPose(const Robot& robot, const Chain& chain) {
    return robot.q.empty() ? withinLimits(chain, JointValues(chain.joints().size()))
                           : jointValuesOf(robot, chain, robot.q);
}

std::vector<Cell> cellsOf(const Chain& chain, std::span<const double> q, Units units) {
    std::vector<Cell> cells;
    for (std::size_t joint = 0; joint < q.size(); ++joint) {
        cells.emplace_back(withoutNoise(fromSi(q[joint], quantityOf(chain.joints().at(joint).type), units)));
    }
    return cells;
}

Warnings assumptionsOf(const Robot& robot, const Chain& chain) {
    Warnings warnings;
    for (const Joint& joint : chain.joints()) {
        if (joint.type == JointType::Prismatic && !chain.rows()[joint.row].limits) {
            warnings.push_back("row " + std::to_string(joint.row + 1) +
                               ": the prismatic joint has no limits, so it is given " +
                               rangeText(joint.range, Quantity::Length, robot.units));
        }
    }
    if (chain.rows().empty()) warnings.emplace_back("joints: the table has no rows");
    else if (!chain.hasLength()) warnings.emplace_back("joints: the arm has no length, since every d and a is zero");
    return warnings;
}

Warnings limitWarnings(const Chain& chain, std::span<const double> q, Units units) {
    Warnings warnings;
    for (std::size_t index = 0; index < q.size(); ++index) {
        if (allows(chain, index, q[index])) continue;
        const Joint& joint = chain.joints()[index];
        const Quantity quantity = quantityOf(joint.type);
        warnings.push_back("joint " + std::to_string(index + 1) + ": " + briefText(fromSi(q[index], quantity, units)) +
                           unitSuffix(quantity, units) + " is outside the limits, " +
                           rangeText(joint.range, quantity, units));
    }
    return warnings;
}

double detail::plainNumberOf(const std::string& text) {
    for (const ExpressionNode& node : parseExpression(text)) {
        if (node.kind == ExpressionNode::Kind::WithUnit)
            throw InputError("a plain number is needed here, and not one in " + node.name);
    }
    return evaluate({}, cellFrom(text), std::nullopt);
}

std::vector<DriveLimits> detail::driveLimitsOf(const Robot& robot) {
    std::vector<DriveLimits> all;
    for (const Row& row : robot.rows) {
        if (row.type == JointType::Fixed) continue;
        DriveLimits& drive = all.emplace_back(row.drive);
        for (std::optional<double>* limit : {&drive.rate, &drive.acceleration}) {
            if (*limit) *limit = toSi(**limit, quantityOf(row.type), robot.units);
        }
    }
    return all;
}

std::vector<JointValues> posesOnPath(const Robot& robot, const Chain& chain, const NamedPath& path) {
    std::vector<JointValues> poses;
    for (const std::string& name : path.poses) {
        const auto pose = std::ranges::find(robot.poses, name, &NamedPose::name);
        if (pose == robot.poses.end()) throw InputError("path " + path.name, "there is no pose " + name);
        poses.push_back(jointValuesOf(robot, chain, pose->q));
    }
    return poses;
}

} // namespace armscope
