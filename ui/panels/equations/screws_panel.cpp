#include "ui/panels/equations/screws_panel.h"

#include "core/base/tolerances.h"
#include "core/frames/assign.h"
#include "core/frames/rewrite.h"
#include "core/io/matrix_text.h"
#include "core/io/typed_pose.h"
#include "ui/document/entries.h"
#include "ui/scene/frame_drawing.h"
#include "ui/scene/ghost_drawing.h"
#include "ui/scene/mechanism_drawing.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/row_list.h"
#include "ui/widgets/theme.h"

#include <QSlider>

namespace armscope::ui {
namespace {

constexpr int stepsInAnExponential = 20;

/// Lines of four numbers are M's, and lines of six are screws.
Mechanism mechanismFromText(const QString& text, Units units, Warnings& warnings) {
    const double metres = toSi(1, Quantity::Length, units);
    std::vector<double> home;
    std::vector<Screw> screws;
    const QStringList lines = text.split('\n');
    for (qsizetype line = 0; line < lines.size(); ++line) {
        const std::string place = "line " + std::to_string(line + 1);
        std::vector<double> numbers = atPlace(place, [&] { return numbersFromTyping(lines[line].section('=', -1)); });
        if (numbers.size() == 4) {
            if (home.size() < 12) numbers[3] *= metres;
            home.insert(home.end(), numbers.begin(), numbers.end());
        } else if (numbers.size() == 6) {
            const Vector3 w(numbers.data());
            screws.push_back({w, (w.isZero(0) ? 1 : metres) * Vector3(&numbers[3])});
        } else if (!numbers.empty()) {
            throw InputError(place,
                             "a row of M has 4 numbers and a screw 6, but there are " + std::to_string(numbers.size()));
        }
    }
    return mechanismOf(atPlace("M", [&] { return poseFromRows(home, warnings); }), screws);
}

} // namespace

ScrewsPanel::ScrewsPanel(Document& document)
    : TabPanel(document), m_settings(followSettings(&PageSettings::screws)),
      m_form(makeChoice(
          "screwForm", {tr("Space screws"), tr("Body screws")},
          tr("Space screws are in the world frame and body screws in the tool frame, with all joints at zero"),
          m_settings.setter(&ScrewSettings::form))),
      m_list(new RowList("screwList")), m_slider(new QSlider(Qt::Horizontal)), m_product(new QLabel),
      m_matrix(new MatrixView), m_note(makeNote()) {
    m_list->setAccessibleName(tr("Screws"));
    m_slider->setObjectName("screwStep");
    m_slider->setPageStep(stepsInAnExponential);
    m_slider->setToolTip(tr("Apply the exponentials, from the last joint to the first"));
    m_product->setTextFormat(Qt::RichText);
    m_product->setWordWrap(true);
    m_matrix->setObjectName("screwMatrix");
    m_note->setObjectName("screwNote");
    const auto stepButton = [this](const QString& name, const QString& text, const QString& toolTip, int by) {
        return makeButton(name, text, toolTip, [this, by] {
            m_slider->setValue(
                ((m_slider->value() + (by < 0 ? stepsInAnExponential - 1 : 0)) / stepsInAnExponential + by) *
                stepsInAnExponential);
        });
    };
    auto* content = new QWidget;
    refuseCoupledArms();
    QVBoxLayout* column = makeColumn(content);
    column->setSpacing(2);
    column->addWidget(
        asControls(makeBar({m_form, nullptr,
                            makeButton("enterScrews", tr("Enter M and screws…"),
                                       tr("Define the arm by its home pose and its screws, and get its DH table"),
                                       [this] { askForScrews(); })})));
    column->addWidget(m_list);
    column->addWidget(asControls(makeBar({stepButton("screwBack", "◀", tr("Take one exponential back"), -1), m_slider,
                                          stepButton("screwOn", "▶", tr("Apply the next exponential"), 1)})));
    column->addWidget(m_product);
    column->addWidget(m_matrix, 1);
    column->addWidget(m_note);
    fillWithScrolling(this, content);
    connect(m_slider, &QSlider::valueChanged, this,
            [this](int step) { m_settings.set(&ScrewSettings::progress, double(step) / stepsInAnExponential); });
    connect(m_list, &RowList::chosen, this,
            [this](std::size_t joint) { m_slider->setValue(m_slider->maximum() - int(joint) * stepsInAnExponential); });
}

JointValues ScrewsPanel::partialPose() const {
    JointValues q = document().q();
    for (std::size_t joint = 0; joint < q.size(); ++joint)
        q[joint] *=
            std::clamp(double(m_slider->value()) / stepsInAnExponential - double(q.size() - 1 - joint), 0.0, 1.0);
    return q;
}

std::optional<std::size_t> ScrewsPanel::presentJoint() const {
    if (m_slider->value() == 0) return std::nullopt;
    return std::size_t((m_slider->maximum() - m_slider->value()) / stepsInAnExponential);
}

std::optional<Timeline> ScrewsPanel::timeline() {
    return Timeline{double(m_slider->value()) / stepsInAnExponential, double(document().q().size()), 1.3,
                    m_settings.setter(&ScrewSettings::progress)};
}

void ScrewsPanel::refresh() {
    const Chain& chain = document().chain();
    const Units units = document().robot().units;
    m_model = screwModelOf(chain);
    showSliderValue(*m_slider, stepsInAnExponential * int(chain.joints().size()),
                    stepsInAnExponential * m_settings->progress);
    m_form->setCurrentIndex(static_cast<int>(m_settings->form));
    const bool isBody = m_settings->form == ScrewForm::Body;
    std::vector<RowList::Row> rows;
    for (const Screw& screw : isBody ? m_model.body : m_model.space) {
        RowList::Row row{
            {{subscripted(isBody ? "B" : "S", rows.size() + 1), theme::strong(theme::jointColor(rows.size()), 160)}}};
        for (const double number : numbersOf(screw, units.length))
            row.entries.push_back(
                {briefNumberText(std::abs(number) < tolerances::sameGeometry ? 0 : number, 4), {}, true});
        rows.push_back(row);
    }
    std::vector<RowList::Entry> headings{{}};
    for (const char* name : {"ωx", "ωy", "ωz", "vx", "vy", "vz"}) headings.push_back({name, {}, true});
    m_list->setRows(headings, rows, presentJoint());
    showProduct();
    std::vector<Vector3> extent;
    for (const JointValues& q : {JointValues(document().q().size()), document().q()}) addExtent(extent, chain, q, 0.1);
    showExtra({.draw = [this](Figure& figure) { draw(figure); }, .extent = extent, .replacesArm = true});
}

void ScrewsPanel::showProduct() {
    const Chain& chain = document().chain();
    const std::size_t count = chain.joints().size();
    const std::optional<std::size_t> present = presentJoint();
    const bool isBody = m_settings->form == ScrewForm::Body;
    QStringList factors;
    for (std::size_t joint = 0; joint < count; ++joint) {
        if (count > 8 && joint != present && joint != 0 && joint + 1 != count) {
            if (factors.back() != "…") factors << "…";
            continue;
        }
        const QColor color = joint == present              ? theme::emphasis
                             : present && joint > *present ? theme::ink
                                                           : theme::steel;
        factors << QString("<span style='color:%1'>e<sup>[%2]%3</sup></span>")
                       .arg(color.name(), subscripted(isBody ? "B" : "S", joint + 1),
                            jointSymbol(document().chain(), joint));
    }
    factors.insert(isBody ? 0 : factors.size(), "M");
    m_product->setFont(theme::scaled(font(), 1.25));
    m_product->setText("H = " + factors.join(' '));
    const Transform pose = productOfExponentials(m_model, partialPose());
    MatrixView::Form form = poseForm({0, 1, 2, 3}, {0, 1, 2, 3}, document().robot().units,
                                     chain.size() + chain.base().translation().norm(), 3);
    m_matrix->setForm(form);
    m_matrix->setMatrix(matrixOf(pose, document().robot().units));
    const bool isDone = m_slider->value() == m_slider->maximum();
    const double gap = (pose.matrix() - document().arm().toolPose().matrix()).cwiseAbs().maxCoeff();
    setInk(*m_note, isDone ? theme::success : theme::faintInk);
    QString note = tr("This is M, the home pose. ▶ applies the last joint first.");
    if (isDone) {
        note = tr("It equals the DH product H, to within %1.").arg(roundedText(std::max(gap, 1e-16)));
    } else if (present && document().chain().joints()[*present].type == JointType::Prismatic) {
        note = tr("Joint %1 moves everything beyond it, along its axis in the home pose.").arg(*present + 1);
    } else if (present) {
        note = tr("Joint %1 moves everything beyond it, about its axis in the home pose.").arg(*present + 1);
    }
    m_note->setText(note);
}

void ScrewsPanel::askForScrews() {
    const Units units = document().robot().units;
    QString text =
        "M =\n" + QString::fromStdString(matrixText(matrixOf(m_model.home, units), MatrixNotation::Text, 6)) + '\n';
    for (std::size_t joint = 0; joint < m_model.space.size(); ++joint) {
        text += QString("\nS%1 =").arg(joint + 1);
        for (const double number : numbersOf(m_model.space[joint], units.length))
            text += ' ' + briefNumberText(std::abs(number) < tolerances::sameGeometry ? 0 : number, 8);
    }
    const QString request = tr("M row by row, then one space screw a line as ω and v, with lengths in %1:")
                                .arg(nameOf(units.length).c_str());
    askUntilUsable(this, tr("Enter M and screws"), request, text, [&](const QString& typed) {
        Warnings warnings;
        const Chain chain =
            assignFrames(mechanismFromText(typed, units, warnings), document().robot().convention, 1e-7).chain;
        document().edit(tr("Enter screws"), [&](Robot& robot) {
            // With other joints, the old names, limits and poses mean nothing.
            if (!std::ranges::equal(chain.joints(), document().chain().joints(), {}, &Joint::type, &Joint::type))
                robot = {
                    .units = robot.units, .rows = std::vector<Row>(chain.joints().size()), .sandbox = robot.sandbox};
            robot = withTableOf(robot, chain);
        });
        for (const std::string& warning : warnings)
            document().messages().announce(tr("Note: %1.").arg(warning.c_str()));
        document().sceneExtras().requestFit();
    });
}

void ScrewsPanel::draw(Figure& figure) const {
    const Chain& chain = document().chain();
    const JointValues q = partialPose();
    drawBareArm(figure, chain, q, document().robot().units);
    if (q != document().q()) drawGhost(figure, chain, bareShapeOf(chain), document().q(), theme::steel, 0.25, 0.9);
    const std::vector<Transform> axes = jointFrames(chain, JointValues(q.size()));
    const std::optional<std::size_t> present = presentJoint();
    for (std::size_t joint = 0; joint < axes.size(); ++joint) {
        if (present ? joint > *present : joint >= 12) continue;
        const QColor color = joint == present ? theme::emphasis : theme::strong(theme::jointColor(joint), 160);
        const Vector3 tip =
            axes[joint] * Vector3(0, 0, (0.13 + 0.025 * double(joint % 3)) * figure.overlay.camera().span());
        if (joint == present) drawAxisLine(figure.overlay, axes[joint], color, 1.8);
        figure.overlay.arrow(axes[joint].translation(), tip, {color, joint == present ? 3.4 : 2});
        figure.overlay.label(subscripted(m_settings->form == ScrewForm::Body ? "B" : "S", joint + 1), tip,
                             axes[joint].translation(), color);
    }
    drawBoldFrame(figure.overlay, toolPose(chain, q));
}

} // namespace armscope::ui
