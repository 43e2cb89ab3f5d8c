#include "ui/widgets/controls.h"
#include "core/model/input_error.h"
#include "ui/widgets/theme.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QInputDialog>
#include <QScrollArea>
#include <QStandardItemModel>
#include <QWheelEvent>
#include <QWidgetAction>

namespace armscope::ui {
namespace {

constexpr auto showsWithControls = "showsWithControls";

/// The wheel passes over it. Scrolling on the way to a table must not change the robot.
class SteadyComboBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

void describeControl(QWidget* control, const QString& name, const QString& toolTip) {
    control->setObjectName(name);
    control->setToolTip(toolTip);
    control->setAccessibleDescription(toolTip);
}

QToolButton* makePlainButton(const QString& name, const QString& text, const QString& toolTip) {
    auto* button = new QToolButton;
    button->setText(text);
    describeControl(button, name, toolTip);
    return button;
}

} // namespace

QLabel* makeHeading(const QString& text) {
    auto* label = new QLabel(text);
    QFont bold;
    bold.setBold(true);
    label->setFont(bold);
    label->setTextFormat(Qt::PlainText);
    return label;
}

QLabel* makeNote(const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

void setInk(QLabel& label, const QColor& color) {
    label.setForegroundRole(QPalette::WindowText);
    // The usual ink is left to the application's palette, so that it follows the theme by itself.
    QPalette colors;
    if (color != theme::ink) colors.setColor(QPalette::WindowText, color);
    label.setPalette(colors);
}

void showSliderValue(QSlider& slider, int maximum, double value) {
    const QSignalBlocker quiet(slider);
    slider.setMaximum(maximum);
    slider.setValue(qRound(std::clamp<double>(value, slider.minimum(), maximum)));
}

bool askWithForm(QDialog& dialog, const QString& title, std::initializer_list<std::pair<QString, QWidget*>> fields) {
    dialog.setWindowTitle(title);
    dialog.setMinimumWidth(dialog.fontMetrics().horizontalAdvance(title) + 10 * dialog.fontMetrics().height());
    auto* form = new QFormLayout(&dialog);
    for (const auto& [label, field] : fields) form->addRow(label, field);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    form->addRow(buttons);
    return dialog.exec() == QDialog::Accepted;
}

void askUntilUsable(QWidget* parent, const QString& title, const QString& request, const QString& text,
                    const std::function<void(const QString&)>& use) {
    QInputDialog dialog(parent);
    dialog.setOption(QInputDialog::UsePlainTextEditForTextInput);
    dialog.setWindowTitle(title);
    dialog.setLabelText(request);
    dialog.setTextValue(text);
    while (dialog.exec() == QDialog::Accepted) {
        try {
            use(dialog.textValue());
            return;
        } catch (const InputError& error) {
            const QString reason = QObject::tr("Not used: %1.").arg(error.what()).toHtmlEscaped();
            dialog.setLabelText("<p style='color:" + theme::error.name() + "'>" + reason + "</p>" + request);
            dialog.findChild<QLabel*>()->setWordWrap(true);
        }
    }
}

QToolButton* makeButton(const QString& name, const QString& text, const QString& toolTip,
                        const std::function<void()>& clicked) {
    QToolButton* button = makePlainButton(name, text, toolTip);
    QObject::connect(button, &QToolButton::clicked, button, clicked);
    return button;
}

QToolButton* makeToggle(const QString& name, const QString& text, const QString& toolTip,
                        const std::function<void(bool)>& toggled) {
    QToolButton* button = makePlainButton(name, text, toolTip);
    button->setCheckable(true);
    QObject::connect(button, &QToolButton::clicked, button, toggled);
    return button;
}

QToolButton* makeStepButton(const QString& name, const QString& text, const QString& toolTip, QSlider& slider,
                            int steps) {
    return makeButton(name, text, toolTip, [&slider, steps] { slider.setValue(slider.value() + steps); });
}

QMenu* makePopupMenu(QWidget* parent) {
    auto* menu = new QMenu(parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    return menu;
}

QToolButton* makeMenuButton(const QString& name, const QString& text, const QString& toolTip,
                            const std::function<void(QMenu&)>& fill) {
    QToolButton* button = makePlainButton(name, text + " ▾", toolTip);
    auto* menu = new QMenu(button);
    menu->setToolTipsVisible(true);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, fill] {
        qDeleteAll(menu->findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
        menu->clear();
        fill(*menu);
    });
    QObject::connect(button, &QToolButton::clicked, menu,
                     [button, menu] { menu->popup(button->mapToGlobal(QPoint(0, button->height()))); });
    return button;
}

void addCheckBox(QMenu& menu, const QString& text, bool isChecked, const std::function<void(bool)>& toggled) {
    auto* box = new QCheckBox(text);
    box->setChecked(isChecked);
    QObject::connect(box, &QCheckBox::toggled, box, toggled);
    auto* holder = new QWidget;
    makeColumn(holder)->addWidget(box);
    holder->setFocusProxy(box);
    holder->setFocusPolicy(Qt::StrongFocus);
    auto* action = new QWidgetAction(&menu);
    action->setDefaultWidget(holder);
    menu.addAction(action);
}

QComboBox* makeChoice(const QString& name, const QStringList& items, const QString& toolTip,
                      const std::function<void(int)>& chosen) {
    QComboBox* choice = new SteadyComboBox;
    choice->setFocusPolicy(Qt::StrongFocus);
    choice->addItems(items);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    describeControl(choice, name, toolTip);
    QObject::connect(choice, &QComboBox::activated, choice, chosen);
    return choice;
}

void makeStretchy(QComboBox& choice) {
    choice.setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    choice.setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
}

void setNumberedItems(QComboBox& choice, const QString& pattern, std::size_t first, std::size_t count) {
    while (std::size_t(choice.count()) > count) choice.removeItem(choice.count() - 1);
    while (std::size_t(choice.count()) < count) choice.addItem(pattern.arg(first + std::size_t(choice.count())));
}

void setItemOffered(QComboBox& choice, int item, bool isOffered, const QString& reason) {
    QStandardItem* entry = static_cast<QStandardItemModel*>(choice.model())->item(item);
    entry->setEnabled(isOffered);
    entry->setToolTip(isOffered ? QString() : reason);
}

QHBoxLayout* makeBar(std::initializer_list<QWidget*> widgets) {
    auto* bar = new QHBoxLayout;
    bar->setSpacing(4);
    for (QWidget* widget : widgets) {
        if (widget) bar->addWidget(widget);
        else bar->addStretch(1);
    }
    return bar;
}

QWidget* asControls(QLayout* layout) {
    auto* holder = new QWidget;
    layout->setContentsMargins({});
    holder->setLayout(layout);
    holder->setProperty(showsWithControls, true);
    return holder;
}

QWidget* asControls(QWidget* widget) { return asControls(makeBar({widget})); }

QWidget* asStandIn(QWidget* widget) {
    QWidget* holder = asControls(widget);
    holder->setProperty(showsWithControls, false);
    holder->hide();
    return holder;
}

void showControls(QWidget& root, bool areShown) {
    for (QWidget* holder : root.findChildren<QWidget*>()) {
        if (const QVariant mark = holder->property(showsWithControls); mark.isValid())
            holder->setVisible(mark.toBool() == areShown);
    }
}

QWidget* makeScrolling(QWidget* content, Qt::ScrollBarPolicy upAndDown) {
    auto* area = new QScrollArea;
    area->setVerticalScrollBarPolicy(upAndDown);
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setFocusPolicy(Qt::NoFocus);
    return area;
}

void fillWithScrolling(QWidget* panel, QWidget* content) {
    QVBoxLayout* column = makeColumn(panel);
    column->setContentsMargins({});
    column->addWidget(makeScrolling(content));
}

QVBoxLayout* makeColumn(QWidget* panel) {
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(6, 4, 6, 4);
    column->setSpacing(4);
    return column;
}

} // namespace armscope::ui
