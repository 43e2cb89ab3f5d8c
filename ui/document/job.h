#pragma once

#include "core/base/effort.h"

#include <QObject>

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace armscope::ui {

/// Work off the GUI thread, where the newest request wins. A superseded request still gets to deliver its first
/// result, so that a long drag shows pictures on the way; that result should therefore be quick. The next request
/// waits three times as long as that result took, up to 0.15 s, so that a drag leaves most of the processor to the
/// frames.
class Job : public QObject {
    Q_OBJECT

    using Clock = std::chrono::steady_clock;

public:
    /// The work's way back to the GUI thread.
    class Context {
    public:
        const Effort& effort() const { return m_effort; }
        /// Runs the action on the GUI thread, unless the job is cancelled first.
        void deliver(std::function<void()> action);
        /// Waits before costly refinement, in case a newer request is on its way. Throws Cancelled.
        void rest() const;

    private:
        friend class Job;
        Context(Job& job, Effort effort, int epoch) : m_job(job), m_effort(std::move(effort)), m_epoch(epoch) {}

        Job& m_job;
        Effort m_effort;
        int m_epoch;
        Clock::time_point m_start = Clock::now();
    };
    /// It must hold copies of all that it reads.
    using Work = std::function<void(Context&)>;

    explicit Job(QObject* parent);
    ~Job() override;

    void start(Work work, int expectedResults = 1);
    /// Nothing that was started so far delivers any more.
    void cancel();
    /// Until the last result has been delivered.
    bool isBusy() const { return m_busy; }
    /// The share of the present request's results that have come, of as many as `start` was told to expect.
    double progress() const { return m_busy ? std::min(1.0, double(m_delivered) / m_expected) : 1; }

signals:
    /// After a start, a result, the end or a cancellation.
    void progressed();
    void failed(const QString& reason);

protected:
    void customEvent(QEvent* event) override;

private:
    void serve();
    /// To the GUI thread. The mutex has to be held.
    void post(std::function<void()> action);
    void setBusy(bool busy);

    bool m_busy = false;
    int m_delivered = 0;
    int m_expected = 1;

    std::mutex m_mutex;
    std::condition_variable m_wake;
    Work m_waiting;
    std::stop_source m_running;
    bool m_hasDelivered = false;
    Clock::time_point m_nextStart;
    bool m_isClosing = false;
    /// Written on the GUI thread only. They count cancellations and requests.
    int m_epoch = 0;
    int m_request = 0;

    std::thread m_thread;
};

/// Whether any job or throttle below this object still has a result on its way.
bool hasWorkPending(const QObject& root);

} // namespace armscope::ui
