#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include <functional>

namespace armscope::ui {

/// Runs an action soon after it is asked for, but no more often than once in an interval. The last request is never
/// lost.
class Throttle : public QObject {
    Q_OBJECT

public:
    Throttle(QObject* parent, int milliseconds, const std::function<void()>& action);

    void request();
    bool isPending() const { return m_timer.isActive(); }

private:
    int m_interval;
    QTimer m_timer;
    QElapsedTimer m_sinceLast;
};

} // namespace armscope::ui
