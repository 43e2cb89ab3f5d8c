#pragma once

#include <QObject>

namespace armscope::ui::theme {

/// Carries the signal behind theme::onChange.
class Notifier : public QObject {
    Q_OBJECT

public:
    static Notifier& instance() {
        static Notifier notifier;
        return notifier;
    }

    void notify() { emit changed(); }

signals:
    void changed();
};

} // namespace armscope::ui::theme
