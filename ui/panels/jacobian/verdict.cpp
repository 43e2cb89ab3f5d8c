#include "ui/panels/jacobian/verdict.h"

#include "core/kinematics/singular_search.h"
#include "ui/document/job.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/theme.h"

#include <QPainter>

namespace armscope::ui {

VerdictLabel::VerdictLabel(Document& document) : m_document(document) {
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    for (const auto signal : {&Document::poseChanged, &Document::taskChanged})
        connect(&document, signal, this, &VerdictLabel::follow);
    theme::onChange(this, [this] { follow(); });
}

// Two lines whatever it says, so that nothing else shifts during a drag.
QSize VerdictLabel::sizeHint() const { return {10 * fontMetrics().height(), 2 * fontMetrics().height() + 2}; }

void VerdictLabel::follow() {
    QStringList sentences;
    m_color = theme::steel;
    if (m_document.arm().mobility().isSingular) {
        sentences << tr("Singular");
        for (const SingularityCause& cause : m_document.arm().singularityCauses())
            sentences << QString::fromStdString(cause.text);
        m_color = theme::error;
    } else if (m_document.arm().armTask().clearance(m_document.q()) < 0.1) {
        sentences << tr("Near a singularity");
        m_color = theme::warning;
    } else if (!m_document.arm().missingFreedom()) {
        sentences << tr("Not singular");
    }
    if (const auto& missing = m_document.arm().missingFreedom()) {
        sentences << QString::fromStdString(*missing);
        if (m_color == theme::steel) m_color = theme::warning;
    }
    const QString text = sentences.join(". ") + '.';
    if (std::exchange(m_text, text) == text) return;
    setToolTip(text);
    setAccessibleName(text);
    update();
}

void VerdictLabel::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), theme::tint(m_color));
    const QRect area = rect().adjusted(6, 0, -4, 0);
    const int flags = Qt::AlignVCenter | Qt::TextWordWrap;
    for (int percent = 95; percent >= 65 && painter.boundingRect(area, flags, m_text).height() > height(); percent -= 5)
        painter.setFont(theme::scaled(font(), percent / 100.0));
    painter.drawText(area, flags, m_text);
}

QComboBox* makeTaskChoice(const QString& name, Document& document) {
    QComboBox* choice =
        makeChoice(name, {QObject::tr("Task: position"), QObject::tr("Task: orientation"), QObject::tr("Task: pose")},
                   QObject::tr("Which rows of the geometric Jacobian count. It starts as what this arm is for.\nFor a "
                               "planar arm, the pose is (x, y, φ)."),
                   [&document](int item) {
                       const auto task = static_cast<Task>(item);
                       SettingsOf(document.settings(), &PageSettings::jacobian)
                           .set(&detail::JacobianSettings::task,
                                task == defaultTask(document.chain()) ? std::nullopt : std::optional(task));
                   });
    for (const auto signal : {&Document::robotChanged, &Document::taskChanged})
        QObject::connect(&document, signal, choice, [choice, &document] {
            choice->setCurrentIndex(static_cast<int>(document.arm().armTask().task()));
        });
    return choice;
}

QWidget* makeNearestSingularityButton(const QString& name, Document& document) {
    QToolButton* button = makeButton(name, QObject::tr("Nearest singularity"),
                                     QObject::tr("Move there with the least joint motion, within the limits"), [] {});
    auto* job = new Job(button);
    for (const auto signal : {&Document::poseChanged, &Document::taskChanged})
        QObject::connect(&document, signal, job, &Job::cancel);
    QObject::connect(button, &QToolButton::clicked, job, [job, &document] {
        job->start([&document, arm = document.arm().armTask(), q = document.q()](Job::Context& context) {
            context.deliver([&document, found = nearestSingularity(arm, q)] {
                if (found) document.moveJoints(*found);
                else document.messages().announce(QObject::tr("No singularity was found within the joint limits."));
            });
        });
    });
    return button;
}

} // namespace armscope::ui
