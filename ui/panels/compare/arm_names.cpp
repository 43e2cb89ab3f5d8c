#include "ui/panels/compare/arm_names.h"

#include "ui/widgets/theme.h"

namespace armscope::ui {

std::array<RowList::Entry, 2> comparedArmNames(const Document& document) {
    const auto shortNameOf = [](const Robot& robot) -> QString {
        const QString name = QString::fromStdString(robot.name).simplified();
        return name.size() > 17 ? QString(name.left(16).trimmed() + "…") : name;
    };
    const std::optional<ArmState>& pinned = document.pinned();
    const QString before = pinned ? shortNameOf(pinned->robot()) : QString();
    const QString after = shortNameOf(document.robot());
    const bool tellApart = !before.isEmpty() && !after.isEmpty() && before != after;
    return {{{tellApart ? before : QObject::tr("before"), theme::strong(theme::counterpart, 115)},
             {tellApart ? after : QObject::tr("after"), theme::accent}}};
}

} // namespace armscope::ui
