#include "ui/document/joint_entries.h"

#include "core/io/table/markup.h"
#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/expression.h"
#include "core/model/numbers.h"
#include "ui/document/entries.h"

#include <QRegularExpression>

namespace armscope::ui {
namespace {

/// Without the name and the brackets that programs and books put around a list.
QString bareList(QString text) {
    static const QRegularExpression lead(R"(^\s*(?:[\wθ]+\s*=\s*)?(?:(?:np\.|numpy\.)?array)?)");
    static const QRegularExpression tail(R"((?:\^T|[;'ᵀ\s])+$)");
    static const QRegularExpression bracketed(R"(^(?:\[([^\[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\})$)");
    text = text.remove(lead).remove(tail);
    for (QRegularExpressionMatch match; (match = bracketed.match(text)).hasMatch();)
        text = match.captured(match.lastCapturedIndex()).trimmed();
    return text;
}

/// The plainest separator counts, so that "0,5; 1,5" has two values and "0.3 m, 45°" too.
QStringList itemsOf(const QString& text) {
    const QString list = bareList(text);
    for (const char* separator : {R"(\s*[;\t\n]\s*)", R"(\s*,\s+)", R"(\s+)", ","}) {
        QStringList items = list.split(QRegularExpression(separator));
        if (items.size() > 1) return items;
    }
    return {list};
}

} // namespace

double JointEntries::valueOf(std::size_t joint, const QString& text) const {
    const Quantity quantity = quantityOf(m_document.chain().joints().at(joint).type);
    const Robot& robot = m_document.robot();
    return atPlace("joint " + std::to_string(joint + 1), [&] {
        const Cell cell = cellFromTyping(QString::fromStdString(detail::plainCell(text.toStdString())));
        return toSi(evaluate(robot, cell, quantity), quantity, robot.units);
    });
}

bool JointEntries::isList(const QString& text) const {
    // Brackets or a name show that "30,45" is not a decimal.
    if (m_document.q().size() > 1 && bareList(text) != text.trimmed() && itemsOf(text).size() > 1) return true;
    try {
        const Cell cell = cellFromTyping(text);
        // As an expression, "30 -45" would be one value.
        static const QRegularExpression signedItem(R"(\d\s+[-−]\.?\d)");
        if (text.contains(signedItem)) return true;
        detail::parseExpression(textOf(cell));
        return false;
    } catch (const InputError&) {
        return itemsOf(text).size() > 1;
    }
}

void JointEntries::enter(std::size_t joint, const QString& text) {
    try {
        if (isList(text)) enterList(text);
        else set(joint, valueOf(joint, bareList(text)));
    } catch (const InputError& error) {
        m_document.messages().refuse(tr("Not used: %1.").arg(error.what()));
    }
}

void JointEntries::enterList(const QString& text) {
    const QStringList items = itemsOf(text);
    const std::size_t count = m_document.q().size();
    try {
        if (std::size_t(items.size()) != count) {
            throw InputError("the arm has " + std::to_string(count) + " joints, but the list has " +
                             std::to_string(items.size()) + (items.size() == 1 ? " value" : " values"));
        }
        std::map<std::size_t, double> values;
        for (std::size_t joint = 0; joint < count; ++joint) values[joint] = valueOf(joint, items[qsizetype(joint)]);
        setEach(values);
    } catch (const InputError& error) {
        m_document.messages().refuse(tr("Not used: %1.").arg(error.what()));
    }
}

void JointEntries::set(std::size_t joint, double value) { setEach({{joint, value}}); }

void JointEntries::setEach(const std::map<std::size_t, double>& values) {
    QString notes;
    m_document.edit(tr("Move the joints"), [&](Robot& robot) {
        const Chain& chain = m_document.chain();
        for (auto [joint, value] : values) {
            const Joint& moved = chain.joints().at(joint);
            if (!allows(chain, joint, value) && robot.rows[moved.row].limits) {
                value = std::clamp(value, moved.range.min, moved.range.max);
                notes += tr("Joint %1 stops at its limit, which you can change in the DH table. ").arg(joint + 1);
            } else if (!allows(chain, joint, value)) {
                notes += tr("Joint %1 had no limits. Limits that include this value were added to the table, and the "
                            "workspace uses them. ")
                             .arg(joint + 1);
            }
            detail::setJointValue(robot, joint, value);
        }
    });
    if (!notes.isEmpty()) m_document.messages().announce(notes);
}

QString JointEntries::listText() const {
    QStringList items;
    for (const Cell& cell : cellsOf(m_document.chain(), m_document.q(), m_document.robot().units))
        items << QString::fromStdString(briefText(std::get<double>(cell), 10));
    return items.join(", ");
}

} // namespace armscope::ui
