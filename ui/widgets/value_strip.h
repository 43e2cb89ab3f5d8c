#pragma once

#include <QWidget>

namespace armscope::ui {

/// Named numbers side by side in equal slots, so that they stay in place while they change.
class ValueStrip : public QWidget {
    Q_OBJECT

public:
    struct Value {
        QString name;
        QString text;

        bool operator==(const Value&) const = default;
    };

    explicit ValueStrip(const QString& name);

    void setValues(const std::vector<Value>& values);
    /// "x 1.000, y 2.000".
    QString text() const;

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::vector<Value> m_values;
};

} // namespace armscope::ui
