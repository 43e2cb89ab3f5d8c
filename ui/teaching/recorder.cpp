#include "ui/teaching/recorder.h"

#include "core/frames/mechanism.h"
#include "core/ik/follow.h"
#include "core/ik/path.h"
#include "core/model/compile.h"
#include "ui/scene/scene_view.h"
#include "ui/teaching/scene_stage.h"
#include "ui/widgets/theme.h"

#include <QApplication>
#include <QPainter>
#include <QScopeGuard>

namespace armscope::ui {
namespace {

/// At the ends of a motion, so that a loop is seen to start again.
constexpr double restSeconds = 0.6;
constexpr int picturesInAGlide = 8;
constexpr double readLettersPerSecond = 28;

} // namespace

QImage Recorder::picture(const QString& caption) {
    const int band = caption.isEmpty() ? 0 : m_size.height() / 6;
    const QImage view = m_view.picture(m_size - QSize(0, band));
    if (view.isNull())
        throw InputError(
            "there is no 3D view to make a picture of; choose the style of a textbook figure, which needs none");
    QImage whole(m_size, QImage::Format_RGB32);
    whole.fill(theme::tint(theme::accent, 0.12));
    QPainter painter(&whole);
    painter.drawImage(whole.rect().adjusted(0, 0, 0, -band), view);
    const QRect room = QRect(0, view.height(), m_size.width(), band).adjusted(band / 8, 0, -band / 8, 0);
    QFont font = QApplication::font();
    const int flags = Qt::AlignVCenter | Qt::TextWordWrap;
    for (int pixels = band / 4; pixels > 4; --pixels) {
        font.setPixelSize(pixels);
        painter.setFont(font);
        if (painter.boundingRect(room, flags, caption).height() <= band) break;
    }
    painter.setPen(theme::ink);
    painter.drawText(room, flags, caption);
    return whole;
}

bool Recorder::recordPoses(RecordedMotion motion, int pictures, const Sink& sink) {
    const Chain& chain = m_document.chain();
    std::vector<JointValues> poses(std::size_t(pictures), m_document.q());
    double seconds = 3.6;
    if (motion.kind == RecordedMotion::Kind::Sweep) {
        const Range range = chain.joints().at(motion.index).range;
        for (int frame = 0; frame < pictures; ++frame)
            poses[frame][motion.index] = std::lerp(range.min, range.max, double(frame) / (pictures - 1));
    } else {
        const NamedPath& path = m_document.robot().paths.at(motion.index);
        const PlannedPath planned = detail::planTimedPath(chain, posesOnPath(m_document.robot(), chain, path), path);
        if (planned.samples.size() < 2)
            throw InputError("the arm cannot start along this path; the page Motion ▸ Paths says why");
        seconds = planned.samples.back().time;
        for (int frame = 0; frame < pictures; ++frame)
            poses[frame] = inJointRanges(chain, planned.poseAt(seconds * frame / (pictures - 1)));
    }
    const Gesture gesture = m_document.newGesture();
    const auto putBack = qScopeGuard([&] { m_document.cancel(gesture); });
    m_view.holdStill(poses);
    for (int frame = 0; frame < pictures; ++frame) {
        m_document.moveJoints(poses[frame], gesture);
        if (!sink(picture(), frame % (pictures - 1) == 0 ? restSeconds : seconds / pictures, double(frame) / pictures))
            return false;
    }
    return true;
}

bool Recorder::recordRow(std::size_t row, int pictures, const Sink& sink) {
    m_stage.showPage("row");
    SettingsOf(m_document.settings(), &PageSettings::row).set(&detail::RowSettings::row, row);
    const int inAMove = std::max(1, pictures / 4);
    for (int frame = 0; frame <= 4 * inAMove; ++frame) {
        m_stage.timeline().value().seek(double(frame) / inAMove);
        if (!sink(picture(m_stage.timeline().value().caption), frame % inAMove == 0 ? 2.5 * restSeconds : 1.2 / inAMove,
                  frame / (4.0 * inAMove)))
            return false;
    }
    return true;
}

bool Recorder::recordWalkthrough(const Sink& sink) {
    detail::requireUncoupled(m_document.chain(), "the walk-through");
    m_stage.showPage("frames");
    const double last = m_stage.timeline().value().length;
    for (int step = 0; step <= last; ++step) {
        m_stage.timeline().value().seek(step);
        const QString caption = m_stage.timeline().value().caption;
        for (int part = step == 0 || !m_view.isGliding() ? picturesInAGlide : 1; part <= picturesInAGlide; ++part) {
            m_view.seekGlide(double(part) / picturesInAGlide);
            if (!sink(picture(caption),
                      part < picturesInAGlide ? 0.06 : 1 + double(caption.size()) / readLettersPerSecond,
                      step / (last + 1)))
                return false;
        }
    }
    return true;
}

bool Recorder::record(RecordedMotion motion, int pictures, const Sink& sink) {
    const Scene before = m_stage.presentScene();
    // What the user happened to click or point at last is no part of the motion.
    m_document.highlights().hover(std::nullopt);
    m_document.highlights().select({});
    const auto putBack = qScopeGuard([&] {
        if (motion.kind >= RecordedMotion::Kind::Row) {
            m_document.settings().setAll(before.settings);
            m_stage.showPage(QString::fromStdString(before.tab));
        }
        m_document.highlights().select({before.row, before.value});
        m_view.setViewpoint(before.camera.value());
    });
    if (motion.kind == RecordedMotion::Kind::Row) return recordRow(motion.index, pictures, sink);
    return motion.kind == RecordedMotion::Kind::Walkthrough ? recordWalkthrough(sink)
                                                            : recordPoses(motion, pictures, sink);
}

} // namespace armscope::ui
