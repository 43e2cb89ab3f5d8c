#pragma once

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QSlider>
#include <QToolButton>

#include <QDialog>
#include <functional>

// Small builders, so that the panels look alike.
namespace armscope::ui {

QLabel* makeHeading(const QString& text);

/// Wraps its words, and never reads them as HTML.
QLabel* makeNote(const QString& text = {});

/// Any colour but theme::ink has to be set again when the theme changes.
void setInk(QLabel& label, const QColor& color);

/// Sends no signal.
void showSliderValue(QSlider& slider, int maximum, double value);

/// Runs the dialog with these labelled fields, OK and Cancel. Returns whether it was OK.
bool askWithForm(QDialog& dialog, const QString& title, std::initializer_list<std::pair<QString, QWidget*>> fields);

/// Asks for several lines of text, and again with the reason for as long as `use` throws InputError.
void askUntilUsable(QWidget* parent, const QString& title, const QString& request, const QString& text,
                    const std::function<void(const QString&)>& use);

/// `name` is for tests and assistive tools to find it by.
QToolButton* makeButton(const QString& name, const QString& text, const QString& toolTip,
                        const std::function<void()>& clicked);
QToolButton* makeToggle(const QString& name, const QString& text, const QString& toolTip,
                        const std::function<void(bool)>& toggled);
/// Moves the slider by this many of its steps.
QToolButton* makeStepButton(const QString& name, const QString& text, const QString& toolTip, QSlider& slider,
                            int steps);
/// It deletes itself once it has closed.
QMenu* makePopupMenu(QWidget* parent);
/// `fill` runs each time that the menu opens, on an empty menu.
QToolButton* makeMenuButton(const QString& name, const QString& text, const QString& toolTip,
                            const std::function<void(QMenu&)>& fill);

/// The menu stays open when the box is clicked, so that several can be set in one go.
void addCheckBox(QMenu& menu, const QString& text, bool isChecked, const std::function<void(bool)>& toggled);

/// `chosen` runs only when the user picks an item.
QComboBox* makeChoice(const QString& name, const QStringList& items, const QString& toolTip,
                      const std::function<void(int)>& chosen);

/// It takes the room that there is, however long its items are.
void makeStretchy(QComboBox& choice);

/// "Row 1", "Row 2" …, keeping the present choice where it can.
void setNumberedItems(QComboBox& choice, const QString& pattern, std::size_t first, std::size_t count);

/// An item that is not offered is greyed, with the reason as its tooltip.
void setItemOffered(QComboBox& choice, int item, bool isOffered, const QString& reason);

/// Side by side. A null entry is stretchable space.
QHBoxLayout* makeBar(std::initializer_list<QWidget*> widgets);

/// Holds what a presentation leaves out: controls, and notes that only help to work them.
QWidget* asControls(QLayout* layout);
QWidget* asControls(QWidget* widget);
/// Holds what says in words, during a presentation, what the controls would show.
QWidget* asStandIn(QWidget* widget);
/// For all those below the root.
void showControls(QWidget& root, bool areShown);

/// Lets the content scroll up and down when it does not fit.
QWidget* makeScrolling(QWidget* content, Qt::ScrollBarPolicy upAndDown = Qt::ScrollBarAsNeeded);

/// Makes that the whole of the panel.
void fillWithScrolling(QWidget* panel, QWidget* content);

/// Gives the widget a column layout with a panel's margins.
QVBoxLayout* makeColumn(QWidget* panel);

} // namespace armscope::ui
