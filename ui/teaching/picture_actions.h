#pragma once

#include "core/model/chain.h"

#include <QImage>
#include <QObject>

class QComboBox;
class QMenu;
class QWidget;

namespace armscope::ui {

class Document;
class SceneView;

/// The 3D view for slides, as one picture or as numbered frames, and the robot on paper.
class PictureActions : public QObject {
    Q_OBJECT

public:
    PictureActions(Document& document, SceneView& view, QWidget* window);

    void fillMenu(QMenu& menu);

private:
    QComboBox* makeSizeChoice() const;
    /// Says what is wrong with it, and remembers a good one.
    bool takeSize(const QComboBox& choice);
    /// Says so if there is no 3D view.
    QImage picture();
    bool askForSize(const QString& title);
    void savePicture();
    void copyPicture();
    void record();
    std::vector<JointValues> posesToRecord(std::size_t motion, int count);
    void saveFrames(const QString& stem, const std::vector<JointValues>& poses);
    void saveHandout(bool isWorksheet);

    Document& m_document;
    SceneView& m_view;
    QWidget* m_window;
    QSize m_size{1920, 1080};
};

} // namespace armscope::ui
