#include "ui/panels/compare/task_view.h"

#include "core/io/mesh/collision_meshes.h"
#include "core/model/compile.h"
#include "ui/document/job.h"
#include "ui/panels/compare/arm_names.h"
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

QColor colorOfPoint(bool pinnedReaches, bool openReaches) {
    return pinnedReaches ? (openReaches ? theme::success : theme::counterpart)
           : openReaches ? theme::accent
                         : theme::error;
}

RowList::Row rowOfShares(const QString& name, PointVerdict verdict,
                         const std::array<std::span<const PointVerdict>, 2>& verdicts) {
    RowList::Row row{{{name}}};
    for (const std::span<const PointVerdict> ofArm : verdicts) {
        const double share = double(std::ranges::count(ofArm, verdict)) / double(ofArm.size());
        row.entries.push_back({QString("%1%").arg(qRound(100 * share)), share > 0 ? theme::ink : theme::faintInk});
    }
    return row;
}

} // namespace

QString taskKeyHtml(const Document& document) {
    const auto [pinnedName, openName] = comparedArmNames(document);
    return QStringList{keyedHtml(colorOfPoint(true, true), QObject::tr("both")),
                       keyedHtml(colorOfPoint(false, true), openName.text),
                       keyedHtml(colorOfPoint(true, false), pinnedName.text),
                       keyedHtml(colorOfPoint(false, false), QObject::tr("neither"))}
        .join(" ")
        .prepend(QObject::tr("Reached by "));
}

TaskView::TaskView(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::compare),
      m_box(makeToggle("taskBox", tr("Fill a box"), tr("Fill a box with task points"),
                       [this](bool on) { setBoxShown(on); })),
      m_remove(makeButton("removeTaskPoint", tr("Remove"), tr("Remove the selected point"), [this] { removePoint(); })),
      m_list(new RowList("taskVerdicts")), m_job(document.messages().newJob(this)) {
    const auto setterFrom = [this](std::size_t first) {
        return [this, first](std::size_t axis, double value) {
            m_settings.change([&](CompareSettings& settings) {
                if (const std::optional<std::size_t> point = selectedPoint())
                    settings.points.at(*point).at(axis) = value;
                else if (settings.box) settings.box->at(first + axis) = value;
            });
        };
    };
    m_centre = new MeasureFields("taskCentre", {"x", "y", "z"}, setterFrom(0));
    m_size = new MeasureFields("taskSize", {tr("Along x"), tr("Along y"), tr("Along z")}, setterFrom(3));
    m_list->setAccessibleName(tr("What each arm reaches"));
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->setSpacing(2);
    column->addWidget(asControls(makeBar({new QLabel(tr("Click in the plot.")), nullptr, m_box, m_remove,
                                          makeButton("clearTask", tr("Clear"), tr("Remove all points that were placed"),
                                                     [this] { m_settings.set(&CompareSettings::points, {}); })})));
    column->addWidget(asControls(makeBar({m_centre, m_size})));
    column->addWidget(makeScrolling(m_list), 1);
    connect(m_list, &RowList::chosen, this, [this](std::size_t row) {
        m_chosenPoint = row >= 1 && row <= m_judged.placed ? std::optional(row - 1) : std::nullopt;
        showVerdicts();
    });
}

std::optional<std::size_t> TaskView::selectedPoint() const {
    const std::size_t count = m_settings->points.size();
    if (count == 0 || (m_settings->box && !m_chosenPoint)) return std::nullopt;
    return std::min(m_chosenPoint.value_or(count), count - 1);
}

void TaskView::removePoint() {
    if (const std::optional<std::size_t> point = selectedPoint())
        m_settings.change([at = std::ptrdiff_t(*point)](CompareSettings& settings) {
            settings.points.erase(settings.points.begin() + at);
        });
}

void TaskView::setBoxShown(bool isShown) {
    const double step = roundStepFor(Quantity::Length, m_document.robot().units, m_document.chain().size(), 1);
    const Vector3 centre = step * (m_document.arm().toolPose().translation() / step).array().round();
    const double side = step * std::round(0.4 * m_document.chain().size() / step);
    m_chosenPoint.reset();
    m_settings.set(&CompareSettings::box,
                   isShown ? std::optional(std::array{centre.x(), centre.y(), centre.z(), side, side, side})
                           : std::nullopt);
}

void TaskView::placePoint(const Vector3& point, bool isNew) {
    m_settings.change([&](CompareSettings& settings) {
        if (settings.points.empty() || (isNew && settings.points.size() < mostTaskPoints))
            settings.points.emplace_back();
        settings.points.back() = {point.x(), point.y(), point.z()};
        m_chosenPoint = settings.points.size() - 1;
    });
}

std::optional<PoseHandle> TaskView::handle() const {
    const std::optional<std::array<double, 6>>& box = m_settings->box;
    const std::optional<std::size_t> point = selectedPoint();
    const double* place = point ? m_settings->points[*point].data() : box ? box->data() : nullptr;
    if (!place) return std::nullopt;
    return PoseHandle{.pose = Transform(Eigen::Translation3d(Vector3(place))),
                      .moves = {true, true, !m_document.arm().isLevel()},
                      .plane = m_document.arm().planeNormal(),
                      .moved =
                          [this](const Transform& pose, bool /*isNewDrag*/) {
                              m_settings.change([&](CompareSettings& settings) {
                                  if (const std::optional<std::size_t> moved = selectedPoint())
                                      std::copy_n(pose.translation().data(), 3, settings.points[*moved].data());
                                  else if (settings.box)
                                      std::copy_n(pose.translation().data(), 3, settings.box->data());
                              });
                          },
                      .lengthStep =
                          roundStepFor(Quantity::Length, m_document.robot().units, m_document.chain().size(), 0.3)};
}

void TaskView::showFields() {
    const std::optional<std::array<double, 6>>& box = m_settings->box;
    const std::optional<std::size_t> point = selectedPoint();
    m_box->setChecked(box.has_value());
    m_remove->setEnabled(point.has_value());
    m_centre->setVisible(point || box);
    m_size->setVisible(box && !point);
    const auto show = [&](MeasureFields& fields, const QString& caption, std::span<const double> values) {
        fields.showValues(caption, values, Quantity::Length, m_document.robot().units, m_document.chain().size());
    };
    if (point) {
        show(*m_centre,
             tr("point %1: x, y, z (%2)").arg(*point + 1).arg(nameOf(m_document.robot().units.length).c_str()),
             m_settings->points[*point]);
    } else if (box) {
        show(*m_centre, tr("centre"), std::span(*box).first(3));
        show(*m_size, tr("size"), std::span(*box).last(3));
    }
}

void TaskView::refresh() {
    showFields();
    const std::optional<std::array<double, 6>>& box = m_settings->box;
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
        context.deliver([this, request, verdicts] {
            m_judged = request;
            m_verdicts = verdicts;
            showVerdicts();
        });
    });
}

void TaskView::showVerdicts() {
    const std::size_t placed = m_judged.placed;
    const std::span<const PointVerdict> pinned = m_verdicts[0];
    const std::span<const PointVerdict> open = m_verdicts[1];
    m_marks.clear();
    for (std::size_t index = 0; index < m_judged.points.size(); ++index)
        m_marks.push_back({m_judged.points[index],
                           colorOfPoint(pinned[index] == PointVerdict::Reached, open[index] == PointVerdict::Reached),
                           index < placed ? QString::number(index + 1) : QString()});
    std::vector<RowList::Row> rows;
    if (placed > 0)
        rows.push_back(
            rowOfShares(tr("points reached"), PointVerdict::Reached, {pinned.first(placed), open.first(placed)}));
    const auto entryOf = [](PointVerdict verdict) {
        return RowList::Entry{verdictWords(verdict), verdict == PointVerdict::Reached ? theme::success : theme::error};
    };
    for (std::size_t index = 0; index < placed; ++index)
        rows.push_back({{{tr("point %1").arg(index + 1)}, entryOf(pinned[index]), entryOf(open[index])},
                        tupleText(fromSi(1, Quantity::Length, m_document.robot().units) * m_judged.points[index])});
    const std::array inBox{pinned.subspan(placed), open.subspan(placed)};
    for (int kind = 0; kind <= static_cast<int>(PointVerdict::Obstacle) && !inBox[0].empty(); ++kind) {
        const auto verdict = static_cast<PointVerdict>(kind);
        if (kind == 0 || std::ranges::count(inBox[0], verdict) + std::ranges::count(inBox[1], verdict) > 0)
            rows.push_back(rowOfShares(kind == 0 ? tr("box reached") : tr("missed: %1").arg(verdictWords(verdict)),
                                       verdict, inBox));
    }
    const std::optional<std::size_t> point = selectedPoint();
    const auto [pinnedName, openName] = comparedArmNames(m_document);
    m_list->setRows({{}, pinnedName, openName}, rows, point ? std::optional(*point + 1) : std::nullopt);
    emit changed();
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
