#include "ui/document/job.h"
#include "ui/document/throttle.h"

#include <QCoreApplication>

namespace armscope::ui {
namespace {

constexpr std::chrono::milliseconds longestPause(150);

class Delivery : public QEvent {
public:
    explicit Delivery(std::function<void()> action) : QEvent(QEvent::User), m_action(std::move(action)) {}

    void run() const { m_action(); }

private:
    std::function<void()> m_action;
};

} // namespace

void Job::Context::deliver(std::function<void()> action) {
    const std::scoped_lock lock(m_job.m_mutex);
    if (m_effort.stop.stop_requested()) throw Cancelled();
    if (!std::exchange(m_job.m_hasDelivered, true)) {
        const Clock::time_point now = Clock::now();
        m_job.m_nextStart = now + std::min<Clock::duration>(3 * (now - m_start), longestPause);
    }
    if (m_job.m_waiting) m_job.m_running.request_stop();
    m_job.post([job = &m_job, epoch = m_epoch, action = std::move(action)] {
        if (job->m_epoch != epoch) return;
        action();
        ++job->m_delivered;
        emit job->progressed();
    });
}

void Job::Context::rest() const {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, m_effort.stop, std::chrono::milliseconds(80), [] { return false; });
    if (m_effort.stop.stop_requested()) throw Cancelled();
}

Job::Job(QObject* parent) : QObject(parent), m_thread([this] { serve(); }) {}

Job::~Job() {
    blockSignals(true);
    cancel();
    {
        const std::scoped_lock lock(m_mutex);
        m_isClosing = true;
    }
    m_wake.notify_one();
    m_thread.join();
}

void Job::start(Work work, int expectedResults) {
    m_delivered = 0;
    m_expected = expectedResults;
    {
        const std::scoped_lock lock(m_mutex);
        m_waiting = std::move(work);
        ++m_request;
        if (m_hasDelivered) m_running.request_stop();
    }
    m_wake.notify_one();
    setBusy(true);
}

void Job::cancel() {
    {
        const std::scoped_lock lock(m_mutex);
        m_waiting = nullptr;
        ++m_epoch;
        m_running.request_stop();
    }
    setBusy(false);
}

void Job::setBusy(bool busy) {
    m_busy = busy;
    emit progressed();
}

void Job::serve() {
    std::unique_lock lock(m_mutex);
    for (;;) {
        m_wake.wait(lock, [&] { return m_waiting != nullptr || m_isClosing; });
        if (m_wake.wait_until(lock, m_nextStart, [&] { return m_isClosing; })) return;
        if (!m_waiting) continue;
        const Work work = std::exchange(m_waiting, nullptr);
        m_running = std::stop_source();
        m_hasDelivered = false;
        Context context(*this, {m_running.get_token()}, m_epoch);
        const int request = m_request;
        lock.unlock();
        std::string failure;
        try {
            work(context);
        } catch (const Cancelled&) {
            // A newer request takes over.
        } catch (const std::exception& error) {
            failure = error.what();
        }
        lock.lock();
        post([this, request, failure] {
            if (request != m_request) return;
            setBusy(false);
            if (!failure.empty()) emit failed(QString::fromStdString(failure));
        });
    }
}

void Job::post(std::function<void()> action) { QCoreApplication::postEvent(this, new Delivery(std::move(action))); }

void Job::customEvent(QEvent* event) {
    // ThreadSanitizer cannot see into Qt's queue. The lock shows it that the posting came first.
    { const std::scoped_lock lock(m_mutex); }
    if (const auto* delivery = dynamic_cast<Delivery*>(event)) delivery->run();
}

bool hasWorkPending(const QObject& root) {
    return std::ranges::any_of(root.findChildren<Job*>(), &Job::isBusy) ||
           std::ranges::any_of(root.findChildren<Throttle*>(), &Throttle::isPending);
}

} // namespace armscope::ui
