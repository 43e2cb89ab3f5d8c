#pragma once

#include "core/model/chain.h"
#include "ui/teaching/recorder.h"

#include <QImage>
#include <QObject>

class QComboBox;
class QMenu;
class QWidget;

namespace armscope::ui {

/// The 3D view for slides, as a picture or an animation.
class PictureActions : public QObject {
    Q_OBJECT

public:
    PictureActions(Document& document, SceneView& view, SceneStage& stage, QWidget* window);

    void fillMenu(QMenu& menu);

private:
    static QComboBox* makeSizeChoice(const QSize& size);
    /// Says what is wrong with it, and remembers a good one.
    bool takeSize(const QComboBox& choice, QSize& kept);
    /// Says so if there is no 3D view.
    QImage picture();
    bool askForSize(const QString& title);
    void savePicture();
    void copyPicture();
    void record();

    void saveRecording(const QString& path, RecordedMotion motion, int pictures);

    Document& m_document;
    SceneView& m_view;
    SceneStage& m_stage;
    QWidget* m_window;
    QSize m_size{1920, 1080};
    QSize m_animationSize{960, 720};
};

} // namespace armscope::ui
