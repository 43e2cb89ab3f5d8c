#include "ui/document/throttle.h"

namespace armscope::ui {

Throttle::Throttle(QObject* parent, int milliseconds, const std::function<void()>& action)
    : QObject(parent), m_interval(milliseconds) {
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, [this, action] {
        m_sinceLast.start();
        action();
    });
}

void Throttle::request() {
    if (!isPending())
        m_timer.start(m_sinceLast.isValid() ? int(std::max<qint64>(0, m_interval - m_sinceLast.elapsed())) : 0);
}

} // namespace armscope::ui
