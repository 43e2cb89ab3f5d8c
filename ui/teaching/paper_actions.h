#pragma once

#include <QObject>

class QMenu;

namespace armscope::ui {

class Document;
class SceneView;

/// The robot as a textbook's figure, a handout or a worksheet.
class PaperActions : public QObject {
    Q_OBJECT

public:
    PaperActions(Document& document, SceneView& view, QWidget* window);

    void fillMenu(QMenu& menu);

private:
    void saveFigure();
    void saveHandout(bool isWorksheet);

    Document& m_document;
    SceneView& m_view;
    QWidget* m_window;
};

} // namespace armscope::ui
