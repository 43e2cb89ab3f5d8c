#pragma once

#include "core/model/units.h"

#include <QLabel>
#include <QLineEdit>

#include <array>

namespace armscope::ui {

/// Shows a length or an angle with its unit, and takes any expression. The arrow keys and the wheel step it.
/// Values are in metres or radians.
class NumberField : public QLineEdit {
    Q_OBJECT

public:
    NumberField();

    void setMeasure(Quantity quantity, Units units, double armSize);
    /// For a compact field that holds no length or angle. Its value is the number as typed.
    void setPlain() { m_quantity.reset(); }
    /// Narrow, and without the unit, for a grid whose heading has it.
    void setCompact() { m_isCompact = true; }
    /// Sends no signal, and leaves text that is being typed alone.
    void setValue(double value);
    double value() const { return m_value; }
    /// Text that is typed or pasted goes to `take` first, which returns whether it has dealt with it.
    void setReader(std::function<bool(const QString&)> take) { m_take = std::move(take); }
    /// Uses what has been typed so far, as Return does.
    void acceptTyping();
    /// Tints the field, for a value that needs attention.
    void setAlert(bool isAlert);

    QSize sizeHint() const override;

signals:
    void entered(double value);
    void stepped(int steps);
    void rejected(const QString& reason);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;

private:
    bool isBeingTyped() const { return isModified() && hasFocus(); }
    void showValue();
    void recolour();

    std::optional<Quantity> m_quantity = Quantity::Angle;
    std::function<bool(const QString&)> m_take;
    Units m_units;
    double m_armSize = 1;
    double m_value = 0;
    bool m_isAlert = false;
    int m_wheelRemainder = 0;
    bool m_selectOnRelease = false;
    bool m_isCompact = false;
};

/// A compact field that takes whatever is typed, steps by `step()`, and then calls `changed`.
NumberField* makeFreeField(const QString& name, const std::function<double()>& step,
                           const std::function<void()>& changed);

/// Two lines of x, y and z, each after its caption.
QWidget* makeTwoTriples(const std::array<QLabel*, 2>& captions, const std::array<NumberField*, 6>& fields);

/// The whole notches in a wheel event. Touchpads send less than a notch at a time, which adds up in `remainder`.
int wheelSteps(const QWheelEvent& event, int& remainder);

} // namespace armscope::ui
