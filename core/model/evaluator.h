#pragma once

#include "core/model/expression.h"
#include "core/model/robot.h"

#include <map>

namespace armscope::detail {

/// Works out a robot's cells, each parameter only once.
class Evaluator {
public:
    /// The robot has to outlive the evaluator.
    explicit Evaluator(const Robot& robot) : m_robot(robot) {}

    /// In the robot's units. Without a quantity, any unit is accepted and pi is a plain number. Throws InputError.
    double valueOf(const Cell& cell, std::optional<Quantity> quantity);

private:
    struct Value {
        double number = 0;
        /// Powers of the units that were written out. Bare numbers have none, and fit any cell.
        double lengthPower = 0;
        double anglePower = 0;
        double piPower = 0;
        /// Made of numerals alone.
        bool isLiteral = true;
        /// Was written in a unit other than the robot's.
        bool isForeign = false;

        bool hasUnit() const { return lengthPower != 0 || anglePower != 0; }
    };
    /// In an angle, a multiple of pi is in radians.
    enum class PiMeaning { Number, Radians };

    Value cellValue(const Cell& cell, PiMeaning pi);
    Value nodeValue(const Expression& nodes, std::size_t index, PiMeaning pi);
    Value parameterValue(const std::string& name, PiMeaning pi);
    Value withUnit(Value value, const std::string& unit) const;
    Value withPiAsRadians(Value value, PiMeaning pi) const;
    Value sumOf(Value left, Value right, PiMeaning pi) const;
    static Value productOf(Value left, const Value& right);
    static Value powerOf(Value base, const Value& exponent);

    const Robot& m_robot;
    std::map<std::pair<std::string, PiMeaning>, Value> m_known;
    std::vector<std::string> m_pending;
    std::size_t m_depth = 0;
};

} // namespace armscope::detail
