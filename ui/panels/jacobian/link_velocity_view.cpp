#include "ui/panels/jacobian/link_velocity_view.h"

#include "core/base/tolerances.h"
#include "core/model/coupling.h"
#include "ui/scene/motion_drawing.h"
#include "ui/widgets/caption_label.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/matrix_view.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QSlider>
#include <QToolButton>

namespace armscope::ui {

LinkVelocityView::LinkVelocityView(Document& document)
    : m_document(document), m_settings(document.settings(), &PageSettings::velocity),
      m_slider(new QSlider(Qt::Horizontal)), m_formula(new CaptionLabel("linkFormula")), m_table(new MatrixView) {
    m_slider->setObjectName("velocityLink");
    m_slider->setPageStep(1);
    m_slider->setAccessibleName(tr("Link"));
    m_table->setObjectName("linkVelocities");
    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins({});
    column->addWidget(
        asControls(makeBar({makeStepButton("linkBack", tr("◀ Back"), tr("The link before"), *m_slider, -1), m_slider,
                            makeStepButton("linkNext", tr("Next ▶"), tr("The next link"), *m_slider, 1)})));
    column->addWidget(m_formula);
    column->addWidget(m_table, 1);
    connect(m_slider, &QSlider::valueChanged, this,
            [this](int value) { m_settings.set(&detail::VelocitySettings::link, std::size_t(value) + 1); });
}

std::size_t LinkVelocityView::link() const { return std::clamp<std::size_t>(m_settings->link, 1, m_links.size() - 1); }

QString LinkVelocityView::indexOf(std::size_t frame) const {
    return frame > m_document.chain().rows().size() ? "ₜ" : subscripted("", frame);
}

void LinkVelocityView::showFor(const JointValues& rates) {
    const Chain& chain = m_document.chain();
    m_links = detail::linkVelocities(chain, m_document.q(), rates);
    if (chain.tool().translation().isZero(0) && !chain.rows().empty()) m_links.pop_back();
    showSliderValue(*m_slider, int(m_links.size()) - 2, double(link() - 1));

    const DhRow row = link() <= chain.rows().size() ? chain.rows()[link() - 1] : DhRow{JointType::Fixed};
    const bool isStandard = chain.convention() == Convention::Standard;
    const bool isRevolute = detail::motionOf(row) == JointType::Revolute;
    const auto lowered = [&](std::size_t frame) {
        return frame > chain.rows().size() ? QString("_t") : QString("_{%1}").arg(frame);
    };
    const auto rateOf = [&](std::size_t joint) {
        return QString(R"(\dot{%1}_{%2})").arg(jointSymbol(chain, joint).left(1)).arg(joint + 1).toStdString();
    };
    QString own;
    if (row.coupling)
        own = QString::fromStdString("+(" + detail::combinationText(*row.coupling, rateOf, "-", "") + ')');
    else if (const std::optional<std::size_t> joint = chain.jointOfRow(link() - 1))
        own = QString::fromStdString((row.flip ? '-' : '+') + rateOf(*joint));
    if (!own.isEmpty()) own += R"(\,z)" + lowered(link() - (isStandard ? 1 : 0));
    // In standard DH the origin is on the far end of its own link, and in modified DH on the far end of the link
    // before.
    m_formula->setFont(theme::scaled(font(), 1.15));
    m_formula->setCaption(QString("$ω%1=ω%2%3$\n$v%1=v%2+ω%4\\times r%5$, $r=o%1-o%2$")
                              .arg(lowered(link()), lowered(link() - 1), isRevolute ? own : "",
                                   lowered(link() - (isStandard ? 0 : 1)), isRevolute ? "" : own));

    const Units units = m_document.robot().units;
    MatrixView::Form form{.decimals = std::min(2, decimalsFor(Quantity::Length, units, chain.size())),
                          .hasBrackets = false,
                          .largestPercent = 120};
    Eigen::MatrixXd values =
        Eigen::MatrixXd::Constant(Eigen::Index(m_links.size()), 6, std::numeric_limits<double>::quiet_NaN());
    for (std::size_t frame = 0; frame < m_links.size(); ++frame) {
        form.rows << (frame > chain.rows().size() ? tr("tool") : QString::number(frame));
        if (frame <= link())
            values.row(Eigen::Index(frame)) << fromSi(1, Quantity::Angle, units) * m_links[frame].angular.transpose(),
                fromSi(1, Quantity::Length, units) * m_links[frame].linear.transpose();
    }
    for (int column = 0; column < 6; ++column) {
        form.columns.push_back({QString(column < 3 ? "ω" : "v") + QChar('x' + column % 3),
                                theme::axisColor(static_cast<Axis>(column % 3))});
        form.bounds.push_back(
            std::max(values.col(column).head(Eigen::Index(link()) + 1).cwiseAbs().maxCoeff(),
                     column < 3 ? fromSi(1, Quantity::Angle, units) : fromSi(chain.size(), Quantity::Length, units)));
    }
    form.blocks.push_back({QRect(0, int(link()), 6, 1), theme::accent, ""});
    m_table->setForm(form);
    m_table->setMatrix(values);
}

void LinkVelocityView::draw(Figure& figure) const {
    std::vector<Transform> frames = m_document.arm().frames();
    frames.push_back(m_document.arm().toolPose());
    if (m_links.size() < 2 || m_links.size() > frames.size()) return;
    Sketch& sketch = figure.overlay;
    double fastest = tolerances::neverZero;
    for (const detail::LinkVelocity& one : m_links) fastest = std::max(fastest, one.linear.norm());
    const double scale = 0.25 * sketch.camera().span() / fastest;
    for (std::size_t frame = 1; frame < link(); ++frame)
        drawVectors(sketch, frames[frame].translation(),
                    std::array{NamedVector{m_links[frame].linear, 'v' + indexOf(frame), theme::faintInk}}, scale);
    const Vector3 origin = frames[link()].translation();
    const Vector3 before = frames[link() - 1].translation();
    const detail::LinkVelocity& now = m_links[link()];
    sketch.line(before, origin, {theme::ink, 1.6, true});
    if ((origin - before).norm() > tolerances::invisible * m_document.chain().size())
        sketch.label("r", (before + origin) / 2, origin + scale * now.linear, theme::ink);
    // The velocity that is handed on, and what this link adds, end to end.
    const Vector3 handed = origin + scale * m_links[link() - 1].linear;
    if (!m_links[link() - 1].linear.isZero() && !now.linear.isApprox(m_links[link() - 1].linear)) {
        sketch.arrow(origin, handed, {theme::faintInk, 1.6, true});
        sketch.arrow(handed, origin + scale * now.linear, {theme::strong(theme::warning, 130), 2.2});
        sketch.label(tr("added"), (handed + origin + scale * now.linear) / 2, origin,
                     theme::strong(theme::warning, 150));
    }
    drawVectors(sketch, origin, std::array{NamedVector{now.linear, 'v' + indexOf(link()), theme::emphasis}}, scale);
    drawSpin(sketch, origin, {now.angular, "ω" + indexOf(link()), theme::accent}, 0.4 * m_document.chain().size());
}

} // namespace armscope::ui
