#pragma once

#include "ui/document/document.h"

#include <QDialog>

class QLabel;
class QPushButton;
class QVBoxLayout;

namespace armscope::ui {

/// Shows the arm that a text would give, with all that was assumed, while the way of reading it is corrected.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    ~ImportDialog() override;

    /// Null while the text cannot be read.
    const LoadedRobot* robot() const { return m_robot ? &*m_robot : nullptr; }

protected:
    ImportDialog(QWidget* parent, const QString& title);

    /// Throws InputError.
    virtual Robot read(Warnings& warnings) = 0;
    /// Another arm that the text may mean, to show beside the one that was read.
    struct Alternative {
        Robot robot;
        QString captionOfFirst;
        QString offer;
        std::function<void()> take;
    };
    /// Of the last reading.
    virtual std::optional<Alternative> alternative() { return std::nullopt; }

    QVBoxLayout& controls() const { return *m_controls; }
    void refresh();

private:
    void showAlternative();

    Document m_preview;
    Document m_otherPreview;
    std::optional<Alternative> m_alternative;
    QLabel* m_caption = nullptr;
    QWidget* m_otherArm = nullptr;
    QPushButton* m_takeOther = nullptr;
    std::optional<LoadedRobot> m_robot;
    QVBoxLayout* m_controls;
    QLabel* m_message;
    QWidget* m_arm;
    QPushButton* m_open = nullptr;
};

} // namespace armscope::ui
