#include "ui/panels/parallel/dimensions_panel.h"

#include "core/model/compile.h"
#include "core/model/edits.h"
#include "core/model/numbers.h"
#include "core/model/unit_change.h"
#include "ui/scene/linkage_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/measure_fields.h"
#include "ui/widgets/notation.h"

#include <QCheckBox>
#include <QEvent>
#include <QGridLayout>
#include <QStyle>

#include <numbers>

namespace armscope::ui {
namespace {

constexpr int linesInBlock = 6;

QGridLayout* addBlock(QBoxLayout& blocks, int stretch) {
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(6);
    grid->setVerticalSpacing(3);
    blocks.addLayout(grid, stretch);
    blocks.setAlignment(grid, Qt::AlignTop);
    return grid;
}

} // namespace

DimensionsPanel::DimensionsPanel(Document& document)
    : m_document(document),
      m_unit(makeChoice("dimensionUnit", unitNames(Quantity::Length), tr("The length unit"), [this](int item) {
          change(tr("Change the unit"), [item](Robot& robot) {
              robot = inUnits(robot, {lengthUnits.at(std::size_t(item)), robot.units.angle});
          });
      })) {
    setObjectName("dimensions");
    makeColumn(this)->addWidget(
        asControls(makeBar({makeHeading(tr("Dimensions")), m_unit, nullptr,
                            new QLabel(tr("Type a value, or turn the mouse wheel over it."))})));
    connect(&document, &Document::robotChanged, this, &DimensionsPanel::refresh);
}

void DimensionsPanel::change(const QString& name, const std::function<void(Robot&)>& edit) {
    m_document.edit(name, edit);
    // Also takes back the text of a value that was refused.
    refresh();
}

void DimensionsPanel::makeFields(const detail::ParallelMechanism& mechanism) {
    m_blocks = nullptr;
    delete m_fields;
    m_dimensions.clear();
    m_limits.clear();
    m_kind = &mechanism.kind();
    auto* content = new QWidget;
    content->installEventFilter(this);
    QVBoxLayout* column = makeColumn(content);
    column->setContentsMargins({});
    column->addLayout(m_blocks = new QBoxLayout(QBoxLayout::LeftToRight));
    m_blocks->setSpacing(8);
    column->addStretch();
    QGridLayout* grid = nullptr;
    for (const detail::ParallelDimension& dimension : m_kind->dimensions) {
        const int line = int(m_dimensions.size()) % linesInBlock;
        if (line == 0) {
            grid = addBlock(*m_blocks, 5);
            grid->setColumnStretch(1, 1);
            grid->setColumnStretch(2, m_kind->dimensions.size() > linesInBlock ? 1 : 4);
        }
        const QString meaning = QString::fromStdString(dimension.meaning);
        m_dimensions.push_back(new MeasureFields(
            "dimension " + QString::fromStdString(dimension.name) + ' ', {meaning},
            [this, name = dimension.name](std::size_t, double value) {
                change(tr("Change %1").arg(name.c_str()), [&](Robot& robot) {
                    detail::setParameter(robot, {name, withoutNoise(fromSi(value, Quantity::Length, robot.units))});
                });
            }));
        grid->addWidget(makeHeading(dimensionSymbol(dimension.name)), line, 0, Qt::AlignRight);
        grid->addWidget(m_dimensions.back(), line, 1);
        grid->addWidget(new QLabel(meaning), line, 2);
    }
    grid = addBlock(*m_blocks, 4);
    grid->setColumnStretch(1, 1);
    for (std::size_t motor = 0; motor < mechanism.legs().size(); ++motor) {
        auto* box = new QCheckBox(tr("Limit %1").arg(subscripted("q", motor + 1)));
        box->setObjectName(QString("limited%1").arg(motor + 1));
        connect(box, &QCheckBox::clicked, this, [this, motor](bool on) {
            const Joint joint = m_document.chain().joints()[motor];
            const double quarter = std::numbers::pi / 2;
            const double middle = quarter * std::round(m_document.q()[motor] / quarter);
            const Range range =
                joint.type == JointType::Revolute ? Range{middle - quarter, middle + quarter} : joint.range;
            change(tr("Change a motor's limits"), [&](Robot& robot) {
                robot.rows[motor].limits.reset();
                if (on)
                    robot.rows[motor].limits = {withoutNoise(fromSi(range.min, quantityOf(joint.type), robot.units)),
                                                withoutNoise(fromSi(range.max, quantityOf(joint.type), robot.units))};
            });
        });
        m_limits.emplace_back(
            box, new MeasureFields(
                     QString("motorLimit%1 ").arg(motor + 1), {tr("The least value"), tr("The greatest value")},
                     [this, motor](std::size_t end, double value) {
                         change(tr("Change a motor's limits"), [&](Robot& robot) {
                             cellAt(robot, {end == 0 ? FieldKind::Min : FieldKind::Max, motor}) =
                                 withoutNoise(fromSi(value, quantityOf(robot.rows[motor].type), robot.units));
                         });
                     }));
        grid->addWidget(box, int(motor), 0);
        grid->addWidget(m_limits.back().second, int(motor), 1);
    }
    layout()->addWidget(m_fields = makeScrolling(content));
}

void DimensionsPanel::arrangeBlocks() {
    if (!m_blocks) return;
    // With room for a scroll bar, so that its coming and going changes nothing.
    int needed = style()->pixelMetric(QStyle::PM_ScrollBarExtent);
    for (int block = 0; block < m_blocks->count(); ++block)
        needed += m_blocks->itemAt(block)->minimumSize().width() + m_blocks->spacing();
    m_blocks->setDirection(needed <= rect().marginsRemoved(layout()->contentsMargins()).width()
                               ? QBoxLayout::LeftToRight
                               : QBoxLayout::TopToBottom);
}

void DimensionsPanel::resizeEvent(QResizeEvent* /*event*/) { arrangeBlocks(); }

bool DimensionsPanel::eventFilter(QObject* /*content*/, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest) arrangeBlocks();
    return false;
}

void DimensionsPanel::refresh() {
    const std::optional<detail::ParallelState>& state = m_document.arm().parallel();
    if (!state) return;
    const detail::ParallelMechanism& mechanism = state->mechanism;
    if (m_kind != &mechanism.kind()) makeFields(mechanism);
    const Robot& robot = m_document.robot();
    m_unit->setCurrentIndex(static_cast<int>(robot.units.length));
    for (std::size_t index = 0; index < m_dimensions.size(); ++index) {
        const double value =
            toSi(evaluate(robot, m_kind->dimensions[index].name, Quantity::Length), Quantity::Length, robot.units);
        m_dimensions[index]->showValues({}, {&value, 1}, Quantity::Length, robot.units, mechanism.size());
    }
    for (std::size_t motor = 0; motor < m_limits.size(); ++motor) {
        const Joint& joint = m_document.chain().joints()[motor];
        m_limits[motor].first->setChecked(mechanism.limits()[motor].has_value());
        m_limits[motor].second->setEnabled(mechanism.limits()[motor].has_value());
        m_limits[motor].second->showValues({}, std::array{joint.range.min, joint.range.max}, quantityOf(joint.type),
                                           robot.units, mechanism.size());
    }
}

} // namespace armscope::ui
