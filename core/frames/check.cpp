#include "core/frames/check.h"

#include "core/base/text_tools.h"
#include "core/frames/coupled_check.h"
#include "core/frames/repair.h"
#include "core/frames/score.h"
#include "core/model/dh_row.h"
#include "core/model/numbers.h"
#include "core/model/symbols.h"

#include <numbers>

namespace armscope {
namespace {

/// Two values are opposite if their sum is this share of one, which allows for a few typed digits.
constexpr double sameMagnitude = 1e-3;
/// In arm sizes: twice what marking allows, since two fitted values are compared.
constexpr double sameLength = 1e-4;

using std::numbers::pi;

/// An explanation, and how far the table gets once it is acted on.
struct Diagnosis {
    Slip slip = Slip::Other;
    std::size_t row = 0;
    std::string kindHint;
    std::string valueHint;
    std::size_t progress = 0;
    std::optional<detail::Correction> correction;
};

std::string rowName(std::size_t row) { return "row " + std::to_string(row + 1); }

std::string reversalHint(std::size_t joint) {
    return "Your axis " + std::to_string(joint + 1) + " is in the right place, but points the opposite way.";
}

class Marker {
public:
    Marker(const Chain& answer, const Chain& reference, const detail::Comparison& comparison, Units units)
        : m_answer(answer), m_reference(reference), m_comparison(comparison), m_units(units),
          m_part(comparison.progressOf(answer)), m_isStandard(answer.convention() == Convention::Standard),
          m_hasJoint(m_part < answer.joints().size()) {
        const std::size_t rows = answer.rows().size();
        m_row = m_hasJoint ? answer.joints()[m_part].row : rows;
        // The row before the joint's own places its axis in standard DH. No row follows the last.
        if (m_row > 0 && (m_isStandard || m_row == rows)) --m_row;
    }

    Diagnosis diagnose() {
        const std::size_t joints = m_reference.joints().size();
        if (m_hasJoint && m_part < joints && m_answer.joints()[m_part].type != m_reference.joints()[m_part].type)
            return wrongType();
        if (m_answer.joints().size() != joints && m_part >= std::min(joints, m_answer.joints().size()))
            return wrongCount();
        m_best = {Slip::Other,
                  m_row,
                  m_part == 0 ? "Check the base frame: joint 1 is not where the arm has it."
                              : "No values in this row alone can mend it. Check the base, the tool, and where earlier "
                                "rows put the axes of prismatic joints.",
                  {},
                  m_part};
        if (m_answer.rows().empty()) return m_best;
        // The first to get farthest wins, so the plainest explanations come first.
        tryValues(1);
        tryEarlierValues();
        trySwap();
        tryReversal();
        tryUnits();
        tryLengthUnits();
        tryConvention();
        if (m_best.progress == m_part) tryValues(4);
        return m_best;
    }

    std::string whereHint(const Diagnosis& diagnosis) const {
        const std::string row = rowName(diagnosis.row);
        if (diagnosis.slip == Slip::JointCount)
            return m_answer.rows().empty() ? "The table has no rows."
                   : m_hasJoint            ? "Look at " + row + ": it adds a joint that the arm does not have."
                                : "The axes are in place up to " + row + ", but the arm has more joints after that.";
        if (diagnosis.slip == Slip::WrongJointType)
            return "Look at " + row + ": joint " + std::to_string(m_part + 1) + " is of another type than the arm's.";
        return "Look at " + row + ": after it, " +
               (m_hasJoint ? "the axis of joint " + std::to_string(m_part + 1) : "the tool") +
               " is not as the arm has it.";
    }

private:
    std::string symbol(Field field) const {
        return detail::dhSymbolText(field.kind, field.index, m_answer.convention());
    }

    void consider(Diagnosis diagnosis, const Chain& mended, int count = 1) {
        diagnosis.correction = {mended, count};
        diagnosis.progress = m_comparison.progressOf(mended);
        if (diagnosis.progress > m_best.progress) m_best = std::move(diagnosis);
    }

    Diagnosis wrongType() const {
        const std::size_t row = m_answer.joints()[m_part].row;
        std::vector<DhRow> rows = m_answer.rows();
        rows[row].type = m_reference.joints()[m_part].type;
        return {Slip::WrongJointType,
                row,
                "The joint type is wrong: is it revolute, or is it prismatic?",
                "Make " + rowName(row) + ' ' + nameOf(m_reference.joints()[m_part].type) + '.',
                0,
                detail::Correction{detail::withRows(m_answer, rows)}};
    }

    Diagnosis wrongCount() const {
        return {Slip::JointCount, m_hasJoint ? m_answer.joints()[m_part].row : m_row,
                "Count the joints: each needs one row that moves.",
                "The arm has " + std::to_string(m_reference.joints().size()) +
                    (m_reference.joints().size() == 1 ? " joint" : " joints") + ", and the table " +
                    std::to_string(m_answer.joints().size()) + '.'};
    }

    void tryValues(int most) {
        std::vector<Field> fields;
        for (const FieldKind kind : {FieldKind::Alpha, FieldKind::Theta, FieldKind::A, FieldKind::D}) {
            const bool isOfRowBefore = !m_isStandard && m_hasJoint && kind <= FieldKind::D;
            if (!isOfRowBefore || m_row > 0) fields.push_back({kind, isOfRowBefore ? m_row - 1 : m_row});
        }
        if (m_part == 0 && m_isStandard && m_hasJoint && m_answer.joints()[0].row == 0) return;
        m_repair = detail::repairValues(m_comparison, m_answer, fields, most);
        if (!m_repair) return;
        const Field field = std::ranges::min(m_repair->fields, {}, &Field::index);
        Diagnosis diagnosis{Slip::Other, field.index};
        std::vector<std::string> names;
        for (const Field one : m_repair->fields) {
            DhRow row = m_repair->chain.rows()[one.index];
            const Quantity quantity = RowMove{one.kind}.turns() ? Quantity::Angle : Quantity::Length;
            const bool isOffset = one.kind == detail::variableKindOf(row.type) && row.type != JointType::Fixed;
            names.push_back(symbol(one));
            diagnosis.valueHint += (diagnosis.valueHint.empty() ? "Set " : ", ") +
                                   (isOffset ? "the offset of " : std::string()) + symbol(one) + " to " +
                                   detail::measureWords(valueOf(row, one.kind), quantity, m_units);
        }
        diagnosis.valueHint += '.';
        diagnosis.kindHint = "Check " + detail::listed(names) + '.';
        if (m_repair->fields.size() == 1) explainValue(diagnosis, field);
        consider(diagnosis, m_repair->chain, int(m_repair->fields.size()));
    }

    void explainValue(Diagnosis& diagnosis, Field field) const {
        DhRow before = m_answer.rows()[field.index];
        DhRow after = m_repair->chain.rows()[field.index];
        const double old = valueOf(before, field.kind);
        const bool isNegated = std::abs(old + valueOf(after, field.kind)) < sameMagnitude * std::abs(old);
        const std::array<std::string, 4> meanings{
            "the rotation about z from the old x to the new one", "the distance along z from the old x to the new one",
            "the distance along x from the old z to the new one", "the rotation about x from the old z to the new one"};
        const std::string meaning = ": it is " + meanings.at(static_cast<std::size_t>(field.kind));
        if (isNegated) {
            if (field.kind == FieldKind::Alpha) diagnosis.slip = Slip::AlphaSign;
            diagnosis.kindHint = symbol(field) + " has the wrong sign" + meaning +
                                 (RowMove{field.kind}.turns() ? ", by the right-hand rule." : ".");
        } else if (field.kind == FieldKind::Alpha && std::cos(old - valueOf(after, field.kind)) < -0.9999 &&
                   m_hasJoint) {
            diagnosis.slip = Slip::ReversedAxis;
            diagnosis.kindHint = reversalHint(m_part) + ' ' + symbol(field) + " is 180° off.";
        } else if (field.kind == FieldKind::Theta && old == 0) {
            diagnosis.slip = Slip::MissingThetaOffset;
            diagnosis.kindHint =
                "A θ offset is missing: with the joints at zero, the old x and the new one do not line up.";
        } else {
            diagnosis.kindHint = "Check " + symbol(field) + meaning + '.';
        }
    }

    /// The values that a drawing of the arm would suggest for a cell.
    std::vector<double> plainValues(Field field) const {
        DhRow own = m_answer.rows()[field.index];
        std::vector<double> values{0, -valueOf(own, field.kind)};
        if (m_reference.convention() == m_answer.convention() && field.index < m_reference.rows().size()) {
            DhRow theirs = m_reference.rows()[field.index];
            values.push_back(valueOf(theirs, field.kind));
        }
        return values;
    }

    /// A wrong d along parallel axes shows only rows later, where it could be made up for by a number on no drawing.
    void tryEarlierValues() {
        if (!m_repair || m_best.progress == m_part || m_repair->fields[0].kind != FieldKind::D) return;
        const Field late = m_repair->fields[0];
        const auto isMended = [&](double value) {
            return std::abs(value - m_repair->chain.rows()[late.index].d) < sameLength * m_reference.size();
        };
        if (std::ranges::any_of(plainValues(late), isMended)) return;
        for (Field field = late; field.index-- > 0;) {
            for (const double value : plainValues(field)) {
                std::vector<DhRow> rows = m_answer.rows();
                rows[field.index].d = value;
                if (m_comparison.progressOf(detail::withRows(m_answer, rows)) < m_best.progress) continue;
                m_best.correction = {detail::withRows(m_answer, rows)};
                m_best.kindHint =
                    "Check " + symbol(field) + ": along parallel axes, a wrong d only shows in a later row.";
                m_best.valueHint =
                    "Set " + symbol(field) + " to " + detail::measureWords(value, Quantity::Length, m_units) + '.';
                return;
            }
        }
    }

    void tryLengthUnits() {
        for (const LengthUnit typed : lengthUnits) {
            const double factor = toSi(1, Quantity::Length, {typed}) / toSi(1, Quantity::Length, m_units);
            std::vector<DhRow> rows = m_answer.rows();
            for (DhRow& row : rows) std::tie(row.d, row.a) = std::pair(factor * row.d, factor * row.a);
            consider(
                {Slip::LengthUnit, m_row,
                 "The lengths are typed in " + nameOf(typed) + ", but the table is in " + nameOf(m_units.length) + '.',
                 "Multiply every length by " + briefText(factor) + '.'},
                detail::withRows(m_answer, rows));
        }
    }

    void trySwap() {
        for (std::size_t row = m_row + 1; row-- > 0;) {
            std::vector<DhRow> rows = m_answer.rows();
            std::swap(rows[row].a, rows[row].d);
            consider({Slip::SwappedAAndD, m_isStandard ? m_row : row,
                      "a and d are swapped: d runs along a z axis, and a along an x axis.",
                      "In " + rowName(row) + ", set d to " +
                          detail::measureWords(rows[row].d, Quantity::Length, m_units) + " and a to " +
                          detail::measureWords(rows[row].a, Quantity::Length, m_units) + '.'},
                     detail::withRows(m_answer, rows));
        }
    }

    void tryReversal() {
        // With free frames, a reversed first axis only shows at a later one.
        for (std::size_t joint = std::min(m_part + 1, m_answer.joints().size()); joint-- > 0;) {
            const std::size_t row = m_answer.joints()[joint].row;
            std::vector<DhRow> rows = m_answer.rows();
            rows[row].flip = !rows[row].flip;

            consider({Slip::ReversedAxis, rows[row].flip ? m_row : row, reversalHint(joint),
                      rows[row].flip ? "Point its z the other way, or tick flip in " + rowName(row) + '.'
                                     : "Clear flip in " + rowName(row) + '.'},
                     detail::withRows(m_answer, rows));
        }
    }

    void tryUnits() {
        const bool isInRadians = m_units.angle == AngleUnit::Radian;
        std::vector<DhRow> rows = m_answer.rows();
        for (DhRow& row : rows) {
            for (double* angle : {&row.theta, &row.alpha}) {
                *angle *= isInRadians ? pi / 180 : 180 / pi;
                // 1.57 is meant as π/2.
                const double round = std::round(*angle / (pi / 12)) * pi / 12;
                if (std::abs(*angle - round) < 0.005) *angle = round;
            }
        }
        // Any single wrong angle can also be mended by itself, so this has to win a draw.
        const Chain mended = detail::withRows(m_answer, rows);
        if (m_best.progress > m_part && m_comparison.progressOf(mended) == m_best.progress) m_best.progress = m_part;
        consider({Slip::AngleUnit, m_row,
                  isInRadians ? "The angles are typed in degrees, but the table is in radians."
                              : "The angles are typed in radians, but the table is in degrees.",
                  isInRadians ? "Write pi/2, or 90°, for a right angle." : "Write 90 for a right angle."},
                 mended);
    }

    void tryConvention() {
        const Convention other = m_isStandard ? Convention::Modified : Convention::Standard;
        const Chain reread(other, m_answer.rows(), m_answer.base(), m_answer.tool());
        // Getting one axis farther by chance proves nothing.
        if (m_comparison.progressOf(reread) + 1 < m_comparison.parts()) return;
        consider({Slip::Convention, m_row,
                  "This is a " + nameOf(other) + " table read as " + nameOf(m_answer.convention()) +
                      ": its a and α stand one row off.",
                  "Switch the convention to " + nameOf(other) + ", and keep the numbers."},
                 reread);
    }

    const Chain& m_answer;
    const Chain& m_reference;
    const detail::Comparison& m_comparison;
    Units m_units;
    /// The first axis that is out of place, or the number of axes for the tool.
    std::size_t m_part;
    bool m_isStandard;
    bool m_hasJoint;
    std::size_t m_row = 0;
    std::optional<detail::Repair> m_repair;
    Diagnosis m_best;
};

} // namespace

std::string nameOf(Slip slip) {
    return std::array{"none",       "alpha_sign", "a_and_d_swapped", "theta_offset", "reversed_axis", "joint_type",
                      "angle_unit", "convention", "joint_count",     "length_unit",  "other"}
        .at(static_cast<std::size_t>(slip));
}

TableVerdict checkTable(const Chain& answer, const Chain& reference, bool freeFrames, Units units) {
    if (answer.isCoupled() || reference.isCoupled())
        return detail::checkCoupledTable(answer, reference, freeFrames, units);
    const detail::Comparison comparison(reference, freeFrames);
    if (comparison.progressOf(answer) == comparison.parts()) return {};
    Marker marker(answer, reference, comparison, units);
    const Diagnosis diagnosis = marker.diagnose();
    TableVerdict verdict{false, diagnosis.row, diagnosis.slip, {marker.whereHint(diagnosis), diagnosis.kindHint}};
    if (!diagnosis.valueHint.empty()) verdict.hints.push_back(diagnosis.valueHint);
    return verdict;
}

std::optional<detail::Correction> detail::nextCorrection(const Chain& answer, const Chain& reference, bool freeFrames,
                                                         Units units) {
    const Comparison comparison(reference, freeFrames);
    return Marker(answer, reference, comparison, units).diagnose().correction;
}

bool movesAlike(const Chain& one, const Chain& other) {
    if (one.isCoupled() || other.isCoupled()) return detail::checkCoupledTable(one, other, false, {}).isCorrect;
    const detail::Comparison comparison(other, false);
    return comparison.progressOf(one) == comparison.parts();
}

Transform alignmentOnto(const Chain& answer, const Chain& reference) {
    const detail::Comparison comparison(reference, true);
    return comparison.alignmentOf(mechanismOf(answer), std::max<std::size_t>(comparison.progressOf(answer), 1));
}

} // namespace armscope
