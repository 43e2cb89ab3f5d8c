#pragma once

#include <QLabel>

namespace armscope::ui {

/// A label that never widens its panel. Text that is too long is drawn smaller, and past that it ends in "…".
class FittedLabel : public QLabel {
    Q_OBJECT

public:
    static constexpr double smallestScale = 0.7;

    explicit FittedLabel(const QString& text = {});

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace armscope::ui
