#include "ui/panels/compare/task_view.h"

#include "core/io/mesh/collision_meshes.h"
#include "core/model/compile.h"
#include "ui/document/job.h"
#include "ui/scene/figure.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/measure_fields.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

namespace armscope::ui {
namespace {

using detail::CompareSettings;
using detail::PointVerdict;

constexpr std::size_t mostTaskPoints = 99;

QString verdictWords(PointVerdict verdict) {
    return std::array{QObject::tr("reached"),       QObject::tr("too far"),      QObject::tr("in a hole"),
                      QObject::tr("off its plane"), QObject::tr("joint limits"), QObject::tr("hits itself"),
                      QObject::tr("obstacle")}
        .at(static_cast<std::size_t>(verdict));
}

Eigen::AlignedBox3d taskBoxOf(const std::array<double, 6>& numbers) {
    const Vector3 half = Vector3(&numbers[3]).cwiseAbs() / 2;
    return {Vector3(numbers.data()) - half, Vector3(numbers.data()) + half};
}

} // namespace

TaskView::TaskView(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::compare),
      m_box(makeToggle("taskBox", tr("Box"), tr("Fill a box with task points"), [this](bool on) { setBoxShown(on); })),
      m_list(new RowList("taskVerdicts")), m_job(new Job(this)) {
    const auto setterFrom = [this](std::size_t first) {
        return [this, first](std::size_t axis, double value) {
            m_settings.change([&](CompareSettings& settings) {
                if (settings.box) settings.box->at(first + axis) = value;
            });
        };
    };
    m_centre = new MeasureFields("taskCentre", {"x", "y", "z"}, setterFrom(0));
    m_size = new MeasureFields("taskSize", {tr("Along x"), tr("Along y"), tr("Along z")}, setterFrom(3));
    m_list->setAccessibleName(tr("What each arm reaches"));
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(asControls(makeBar({new QLabel(tr("Click in the plot to add a point.")), nullptr, m_box,
                                          makeButton("clearTask", tr("Clear"), tr("Remove the points that were placed"),
                                                     [this] { m_settings.set(&CompareSettings::points, {}); })})));
    column->addWidget(asControls(makeBar({m_centre, m_size})));
    column->addWidget(makeScrolling(m_list), 1);
    connect(m_job, &Job::failed, &document.messages(), &Messages::refuse);
}

void TaskView::setBoxShown(bool isShown) {
    const double step = roundStepFor(Quantity::Length, m_document.robot().units, m_document.chain().size(), 1);
    const Vector3 centre = step * (m_document.arm().toolPose().translation() / step).array().round();
    const double side = step * std::round(0.4 * m_document.chain().size() / step);
    m_settings.set(&CompareSettings::box,
                   isShown ? std::optional(std::array{centre.x(), centre.y(), centre.z(), side, side, side})
                           : std::nullopt);
}

void TaskView::placePoint(const Vector3& point, bool isNew) {
    m_settings.change([&](CompareSettings& settings) {
        if (settings.points.empty() || (isNew && settings.points.size() < mostTaskPoints))
            settings.points.emplace_back();
        settings.points.back() = {point.x(), point.y(), point.z()};
    });
}

std::optional<PoseHandle> TaskView::handle() const {
    const std::optional<std::array<double, 6>>& box = m_settings->box;
    if (!box && m_settings->points.empty()) return std::nullopt;
    return PoseHandle{
        .pose = Transform(Eigen::Translation3d(Vector3(box ? box->data() : m_settings->points.back().data()))),
        .moves = {true, true, !m_document.arm().isLevel()},
        .plane = m_document.arm().planeNormal(),
        .moved =
            [this](const Transform& pose, bool /*isNewDrag*/) {
                m_settings.change([&](CompareSettings& settings) {
                    std::copy_n(pose.translation().data(), 3,
                                settings.box ? settings.box->data() : settings.points.back().data());
                });
            },
        .lengthStep = roundStepFor(Quantity::Length, m_document.robot().units, m_document.chain().size(), 0.3)};
}

void TaskView::refresh() {
    const std::optional<std::array<double, 6>>& box = m_settings->box;
    m_box->setChecked(box.has_value());
    for (MeasureFields* fields : {m_centre, m_size}) {
        fields->setVisible(box.has_value());
        if (box)
            fields->showValues(fields == m_centre ? tr("centre") : tr("size"),
                               std::span(*box).subspan(fields == m_centre ? 0 : 3, 3), Quantity::Length,
                               m_document.robot().units, m_document.chain().size());
    }
    const std::optional<ArmState>& pinned = m_document.pinned();
    Request request{{pinned ? pinned->robot() : Robot(), m_document.robot()}, {}, m_settings->points.size()};
    for (Robot& robot : request.robots) robot.q.clear();
    for (const std::array<double, 3>& point : m_settings->points) request.points.emplace_back(point.data());
    if (box)
        std::ranges::move(detail::pointsInBox(taskBoxOf(*box), m_document.chain()), std::back_inserter(request.points));
    if (std::exchange(m_request, request) == request) return;
    m_job->start([this, request](Job::Context& context) {
        Verdicts verdicts;
        for (std::size_t index = 0; index < 2; ++index) {
            const Robot& robot = request.robots.at(index);
            const Chain chain = compile(robot);
            Warnings unshown;
            const std::optional<detail::CollisionModel> model =
                detail::hasCollisions(robot) ? std::optional(detail::collisionModelOf(robot, chain, unshown))
                                             : std::nullopt;
            verdicts.at(index) = detail::verdictsOn(chain, model ? &*model : nullptr, request.points, context.effort());
        }
        context.deliver([this, request, verdicts] { showVerdicts(request, verdicts); });
    });
}

void TaskView::showVerdicts(const Request& request, const Verdicts& verdicts) {
    const auto colorOf = [](PointVerdict verdict) {
        return verdict == PointVerdict::Reached ? theme::success : theme::error;
    };
    m_marks.clear();
    for (std::size_t index = 0; index < request.points.size(); ++index)
        m_marks.push_back({request.points[index], colorOf(verdicts[1][index]),
                           index < request.placed ? QString::number(index + 1) : QString()});
    std::vector<RowList::Row> rows;
    for (int kind = 0; kind <= static_cast<int>(PointVerdict::Obstacle) && !m_marks.empty(); ++kind) {
        const auto verdict = static_cast<PointVerdict>(kind);
        const auto shareOf = [&](std::size_t arm) {
            return double(std::ranges::count(verdicts.at(arm), verdict)) / double(m_marks.size());
        };
        const auto entryOf = [&](std::size_t arm) {
            return RowList::Entry{QString("%1%").arg(qRound(100 * shareOf(arm))), colorOf(verdict)};
        };
        if (kind == 0 || (m_marks.size() > request.placed && shareOf(0) + shareOf(1) > 0))
            rows.push_back({{{kind == 0 ? tr("share reached") : tr("missed: %1").arg(verdictWords(verdict))},
                             entryOf(0),
                             entryOf(1)}});
    }
    for (std::size_t index = 0; index < request.placed; ++index) {
        const auto entryOf = [&](std::size_t arm) {
            return RowList::Entry{verdictWords(verdicts.at(arm)[index]), colorOf(verdicts.at(arm)[index])};
        };
        rows.push_back({{{tr("point %1").arg(index + 1)}, entryOf(0), entryOf(1)},
                        tupleText(fromSi(1, Quantity::Length, m_document.robot().units) * request.points[index])});
    }
    m_list->setRows({{}, {tr("pinned"), theme::strong(theme::counterpart, 115)}, {tr("open"), theme::accent}}, rows,
                    std::nullopt);
    emit judged();
}

void TaskView::draw(Figure& figure) const {
    if (const std::optional<std::array<double, 6>>& numbers = m_settings->box) {
        const Eigen::AlignedBox3d box = taskBoxOf(*numbers);
        figure.glass.addBox(Transform(Eigen::Translation3d(box.center())), box.sizes() / 2,
                            theme::translucent(theme::steel, 0.15));
    }
    for (const OverlayPlot::Mark& mark : m_marks) {
        figure.overlay.dot(mark.place, mark.label.isEmpty() ? 2.2 : 5, mark.color);
        if (!mark.label.isEmpty())
            figure.overlay.label(mark.label, mark.place, m_document.chain().base().translation(), mark.color);
    }
}

} // namespace armscope::ui
