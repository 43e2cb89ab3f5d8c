#include "ui/widgets/number_field.h"

#include "core/base/tolerances.h"
#include "core/model/compile.h"
#include "ui/document/entries.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/theme.h"

#include <QClipboard>
#include <QGridLayout>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QToolTip>

namespace armscope::ui {

QWidget* makeTwoTriples(const std::array<QLabel*, 2>& captions, const std::array<NumberField*, 6>& fields) {
    auto* pane = new QWidget;
    auto* grid = new QGridLayout(pane);
    grid->setContentsMargins({});
    grid->setSpacing(2);
    for (int index = 0; index < 6; ++index) {
        const int column = 2 + 2 * (index % 3);
        if (index % 3 == 0) grid->addWidget(captions.at(index / 3), index / 3, 0);
        grid->addWidget(new QLabel(QString("  ") + QChar('x' + index % 3)), index / 3, column - 1);
        grid->addWidget(fields.at(index), index / 3, column);
        grid->setColumnStretch(column, 1);
    }
    return pane;
}

int wheelSteps(const QWheelEvent& event, int& remainder) {
    remainder += event.angleDelta().y() != 0 ? event.angleDelta().y() : event.angleDelta().x();
    const int steps = remainder / QWheelEvent::DefaultDeltasPerStep;
    remainder %= QWheelEvent::DefaultDeltasPerStep;
    return steps;
}

NumberField* makeFreeField(const QString& name, const std::function<double()>& step,
                           const std::function<void()>& changed) {
    auto* field = new NumberField;
    field->setObjectName(name);
    field->setCompact();
    field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    field->setMinimumWidth(2 * field->fontMetrics().height());
    const auto take = [field, changed](double value) {
        field->setValue(value);
        changed();
    };
    QObject::connect(field, &NumberField::entered, field, take);
    QObject::connect(field, &NumberField::stepped, field,
                     [field, step, take](int steps) { take((std::round(field->value() / step()) + steps) * step()); });
    QObject::connect(field, &NumberField::rejected, field, [field](const QString& reason) {
        QToolTip::showText(field->mapToGlobal(QPoint()), plainToolTip(reason), field);
    });
    return field;
}

NumberField::NumberField() {
    setAlignment(Qt::AlignRight);
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    connect(this, &QLineEdit::editingFinished, this, &NumberField::acceptTyping);
    theme::onChange(this, [this] { recolour(); });
}

void NumberField::setMeasure(Quantity quantity, Units units, double armSize) {
    m_quantity = quantity;
    m_units = units;
    m_armSize = armSize;
    if (!isBeingTyped()) showValue();
}

void NumberField::setValue(double value) {
    if (std::exchange(m_value, value) != value && !isBeingTyped()) showValue();
}

void NumberField::setAlert(bool isAlert) {
    if (std::exchange(m_isAlert, isAlert) != isAlert) recolour();
}

void NumberField::recolour() {
    QPalette colors;
    if (m_isAlert) colors.setColor(QPalette::Base, theme::tint(theme::warning, 0.3));
    setPalette(colors);
}

QSize NumberField::sizeHint() const {
    return {fontMetrics().horizontalAdvance(m_isCompact ? "−0.00" : "−0.000 rad") + 12, QLineEdit::sizeHint().height()};
}

void NumberField::showValue() {
    // An exponent would not fit.
    const bool isTiny = std::abs(m_value) < tolerances::invisible * (m_quantity == Quantity::Length ? m_armSize : 1);
    QString shown = m_quantity ? measureText(m_value, *m_quantity, m_units, m_armSize) : QString();
    const double value = isTiny ? 0 : m_quantity ? fromSi(m_value, *m_quantity, m_units) : m_value;
    // Fewer decimals are better than a digit cut in half.
    const int leastDigits = std::abs(value) < 100 ? 2 : std::abs(value) < 1000 ? 3 : 4;
    for (int digits = 4; m_isCompact && digits >= leastDigits; --digits) {
        shown = briefNumberText(value, digits);
        if (fontMetrics().horizontalAdvance(shown) <= width() - 8) break;
    }
    if (shown == text() && !isModified()) return;
    setText(shown);
    // A narrow field then loses the last digits, not the first.
    setCursorPosition(0);
}

void NumberField::acceptTyping() {
    if (!isModified()) return;
    setModified(false);
    try {
        if (!m_take || !m_take(text())) {
            const double typed = evaluate(Robot{.units = m_units}, cellFromTyping(text()), m_quantity);
            emit entered(m_quantity ? toSi(typed, *m_quantity, m_units) : typed);
        }
    } catch (const InputError& error) {
        emit rejected(error.what());
    }
    showValue();
    if (hasFocus()) selectAll();
}

bool NumberField::event(QEvent* event) {
    // With nothing half typed, undo and redo belong to the document.
    if (event->type() == QEvent::ShortcutOverride && !isModified()) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)) return false;
    } else if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape) {
        event->accept();
        return true;
    }
    if (event->type() == QEvent::Resize && !isModified()) showValue();
    return QLineEdit::event(event);
}

void NumberField::keyPressEvent(QKeyEvent* event) {
    if (m_take && event->matches(QKeySequence::Paste) && m_take(QGuiApplication::clipboard()->text())) {
        showValue();
        return;
    }
    switch (event->key()) {
    case Qt::Key_Up:
    case Qt::Key_Down:
    case Qt::Key_PageUp:
    case Qt::Key_PageDown: {
        acceptTyping();
        const int size = event->key() == Qt::Key_Up || event->key() == Qt::Key_Down ? 1 : 15;
        emit stepped(event->key() == Qt::Key_Up || event->key() == Qt::Key_PageUp ? size : -size);
        break;
    }
    case Qt::Key_Escape: showValue(); break;
    default: QLineEdit::keyPressEvent(event);
    }
}

void NumberField::wheelEvent(QWheelEvent* event) {
    acceptTyping();
    if (const int steps = wheelSteps(*event, m_wheelRemainder); steps != 0) emit stepped(steps);
    event->accept();
}

void NumberField::focusInEvent(QFocusEvent* event) {
    m_selectOnRelease = event->reason() == Qt::MouseFocusReason;
    QLineEdit::focusInEvent(event);
}

void NumberField::mouseReleaseEvent(QMouseEvent* event) {
    QLineEdit::mouseReleaseEvent(event);
    // After the first click, typing replaces the value.
    if (std::exchange(m_selectOnRelease, false) && !hasSelectedText()) selectAll();
}

} // namespace armscope::ui
