#include "ui/panels/robot_picker.h"

#include "core/io/robot_json.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"

#include <QFileInfo>
#include <QListView>
#include <QStandardItemModel>
#include <QStyledItemDelegate>

#include <deque>

namespace armscope::ui {
namespace {

/// Indents the robots under their group's heading.
class GroupedItemDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        if (index.data(Qt::UserRole).isValid()) {
            option->text.prepend("    ");
            option->font.setBold(false);
        } else {
            option->font.setBold(true);
            option->state |= QStyle::State_Enabled;
        }
    }
};

/// The bundled arms, with the parallel mechanisms before the long run of planar ones.
const std::vector<BundledRobot>& listedRobots() {
    static std::deque<std::string> texts;
    static const std::vector<BundledRobot> listed = [] {
        std::vector<BundledRobot> all(bundledRobots().begin(), bundledRobots().end());
        auto place = std::ranges::find_if(all, [](const BundledRobot& arm) { return arm.group.starts_with("Planar"); });
        for (const detail::ParallelKind& kind : detail::parallelKinds()) {
            const auto add = [&](const Robot& robot) {
                place =
                    all.insert(place, {kind.name, "Parallel mechanisms", texts.emplace_back(robotToJson(robot))}) + 1;
            };
            add(robotOf(kind));
            for (const detail::ParallelExample& example : kind.examples) add(robotOf(kind, example));
        }
        return all;
    }();
    return listed;
}

} // namespace

RobotPicker::RobotPicker(Document& document) : m_document(document), m_description(makeNote()) {
    m_list = makeChoice("robotList", {}, tr("Open a bundled robot"), [this](int item) {
        emit picked(listedRobots()[m_list->itemData(item).toUInt()]);
        showOpenRobot();
    });
    m_list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_list->setItemDelegate(new GroupedItemDelegate(m_list));
    m_list->setMaxVisibleItems(40);
    QFont bold;
    bold.setBold(true);
    m_list->setFont(bold);
    bold.setBold(false);
    m_list->view()->setFont(bold);
    std::string_view group;
    for (std::size_t index = 0; index < listedRobots().size(); ++index) {
        const BundledRobot& bundled = listedRobots()[index];
        if (std::exchange(group, bundled.group) != bundled.group) {
            m_list->addItem(QString::fromUtf8(bundled.group));
            static_cast<QStandardItemModel*>(m_list->model())->item(m_list->count() - 1)->setFlags(Qt::NoItemFlags);
        }
        const Robot robot = loadRobot(bundled, {.acceptsParallel = true}).robot;
        m_list->addItem(QString::fromStdString(robot.name), uint(index));
        m_list->setItemData(m_list->count() - 1, plainToolTip(QString::fromStdString(robot.description)),
                            Qt::ToolTipRole);
    }

    QVBoxLayout* column = makeColumn(this);
    column->addWidget(m_list);
    column->addWidget(m_description);
    connect(&document, &Document::robotChanged, this, &RobotPicker::showOpenRobot);
    connect(&document.file(), &RobotFile::changed, this, &RobotPicker::showOpenRobot);
}

void RobotPicker::showOpenRobot() {
    const QString name = QString::fromStdString(m_document.robot().name);
    const int item = m_document.file().path().isEmpty() ? m_list->findText(name) : -1;
    m_list->setPlaceholderText(m_document.file().title());
    m_list->setCurrentIndex(m_list->itemData(item).isValid() ? item : -1);
    const QString description = QString::fromStdString(m_document.robot().description);
    constexpr int longest = 130;
    m_description->setText(description.size() > longest ? description.left(longest).simplified() + "…"
                                                        : description.simplified());
    m_description->setToolTip(plainToolTip(description.left(2000)));
    m_description->setVisible(!description.isEmpty());
}

} // namespace armscope::ui
