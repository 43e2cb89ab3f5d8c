#include "ui/panels/jacobian/verdict.h"

#include "core/kinematics/rank.h"
#include "core/kinematics/singular_search.h"
#include "ui/document/job.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/preferences.h"
#include "ui/widgets/theme.h"

#include <QPainter>

namespace armscope::ui {

VerdictLabel::VerdictLabel(Document& document) : m_document(document) {
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    for (const auto signal : {&Document::poseChanged, &Document::taskChanged})
        connect(&document, signal, this, &VerdictLabel::follow);
    connect(&preferences(), &Preferences::changed, this, &VerdictLabel::follow);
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
        QStringList symbols;
        for (const std::size_t joint : detail::jointsOutOfSingularity(m_document.arm().armTask(), m_document.q()))
            symbols << jointSymbol(m_document.chain(), joint);
        if (!symbols.empty()) sentences << tr("Move %1 to get out").arg(symbols.mid(0, 4).join(tr(" or ")));
        m_color = theme::error;
    } else if (m_document.arm().armTask().clearance(m_document.q()) < 0.1) {
        sentences << tr("Near a singularity");
        m_color = theme::warning;
    } else if (!m_document.arm().missingFreedom()) {
        sentences << tr("Not singular");
    }
    if (const double condition = detail::unitFreeCondition(m_document.arm().armTask(), m_document.q());
        std::isfinite(condition) && !m_document.arm().missingFreedom())
        sentences << tr("With lengths scaled to the arm's size, the best direction is %1 times as easy as the worst")
                         .arg(roundedText(condition));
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
                   QObject::tr("What the tool has to achieve, and so which rows of the geometric Jacobian count. At "
                               "first it is what this arm is built for.\nFor a "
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
    QToolButton* button = makeButton(
        name, QObject::tr("Nearest singularity"),
        QObject::tr("Move the arm to the singular pose within the limits that needs the least joint motion"), [] {});
    Job* job = document.messages().newJob(button);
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
