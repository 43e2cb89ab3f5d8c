#include "ui/panels/view_panel.h"

#include "ui/panels/shape_menu.h"
#include "ui/widgets/controls.h"

#include <QActionGroup>

namespace armscope::ui {

ViewPanel::ViewPanel(Document& document)
    : m_document(document), m_scene(new SceneView(document)), m_buttons(new QWidget) {
    QHBoxLayout* bar = makeBar({});
    const auto addCameraAction = [&](const QString& name, const QString& text, const QString& toolTip,
                                     const QKeySequence& keys) {
        auto* action = new QAction(text, this);
        action->setShortcut(keys);
        action->setToolTip(toolTip + " (" + keys.toString(QKeySequence::NativeText) + ')');
        m_cameraActions << action;
        auto* button = new QToolButton;
        button->setObjectName(name);
        button->setDefaultAction(action);
        bar->addWidget(button);
        return action;
    };
    connect(addCameraAction("fit", tr("Fit"), tr("Bring the whole arm into view"), Qt::CTRL | Qt::Key_F),
            &QAction::triggered, m_scene, &SceneView::fit);
    const auto addView = [&](Camera::View view, const QString& name, const QString& text, const QString& toolTip) {
        const QKeySequence keys(Qt::CTRL | Qt::Key(Qt::Key_1 + static_cast<int>(view)));
        connect(addCameraAction(name, text, toolTip, keys), &QAction::triggered, this,
                [this, view] { m_scene->look(view); });
    };
    addView(Camera::View::Oblique, "obliqueView", tr("3D"), tr("Look from a corner"));
    addView(Camera::View::Top, "topView", tr("Top"), tr("Look down the z axis"));
    addView(Camera::View::Front, "frontView", tr("Front"), tr("Look from the x axis"));
    addView(Camera::View::Side, "sideView", tr("Side"), tr("Look along the y axis"));
    QAction* orthographic =
        addCameraAction("orthographic", tr("Orthographic"), tr("Draw without perspective"), Qt::CTRL | Qt::Key_5);
    orthographic->setCheckable(true);
    connect(orthographic, &QAction::triggered, m_scene, &SceneView::setOrthographic);
    connect(m_scene, &SceneView::cameraChanged, this,
            [this, orthographic] { orthographic->setChecked(m_scene->camera().isOrthographic()); });
    bar->addStretch(1);
    addStyleActions();
    bar->addWidget(makeMenuButton(
        "styleMenu", tr("Style"),
        tr("Draw the arm as solids, in its real shape, or as a textbook's figure with all its dimensions"),
        [this](QMenu& menu) {
            menu.addActions(m_styleActions);
            if (!m_document.robot().parallel) addShapeActions(menu, m_document, this);
        }));
    bar->addWidget(makeMenuButton("frameMenu", tr("Frames"), tr("Show or hide each frame"),
                                  [this](QMenu& menu) { fillFramesMenu(menu); }));

    QVBoxLayout* column = makeColumn(this);
    column->setContentsMargins(0, 4, 0, 0);
    bar->setContentsMargins({});
    m_buttons->setLayout(bar);
    column->addWidget(m_buttons);
    column->addWidget(m_scene, 1);
}

void ViewPanel::addStyleActions() {
    auto* group = new QActionGroup(this);
    for (const QString& text : {tr("Solid arm"), tr("Textbook figure"), tr("Textbook figure, black and white")}) {
        const auto style = static_cast<ViewStyle>(m_styleActions.size());
        QAction* action = m_styleActions.emplace_back(group->addAction(text));
        action->setCheckable(true);
        action->setChecked(style == ViewStyle::Solid);
        connect(m_scene, &SceneView::frameChoiceChanged, action,
                [this, action, style] { action->setChecked(m_scene->frameChoice().style == style); });
        connect(action, &QAction::triggered, this, [this, style] {
            FrameChoice choice = m_scene->frameChoice();
            choice.style = style;
            m_scene->setFrameChoice(choice);
        });
    }
}

void ViewPanel::fillFramesMenu(QMenu& menu) {
    const SceneExtras& extras = m_document.sceneExtras();
    const SettingsOf exercise(m_document.settings(), &PageSettings::exercise);
    const bool isExercise = extras.find(&SceneExtras::Extra::otherArm) != nullptr;
    if (isExercise) {
        addCheckBox(menu, tr("The arm's joint axes"), exercise->showsAxes,
                    exercise.setter(&detail::ExerciseSettings::showsAxes));
        addCheckBox(menu, tr("My frames"), exercise->showsOwnFrames,
                    exercise.setter(&detail::ExerciseSettings::showsOwnFrames));
        menu.addSeparator();
    } else if (extras.any(&SceneExtras::Extra::replacesArm) || extras.any(&SceneExtras::Extra::hidesFrames)) {
        menu.addAction(tr("This page chooses its own frames"))->setEnabled(false);
        return;
    }
    std::vector<std::pair<int, QString>> frames;
    if (!m_document.chain().base().matrix().isIdentity(0)) frames.emplace_back(FrameChoice::world, tr("World"));
    for (int frame = 0; frame < int(m_document.arm().frames().size()); ++frame)
        frames.emplace_back(frame, tr("Frame %1").arg(frame));
    if (!m_document.chain().tool().matrix().isIdentity(0)) frames.emplace_back(FrameChoice::tool, tr("Tool"));

    const auto change = [this, isExercise, exercise](const std::function<void(FrameChoice&)>& edit) {
        if (isExercise) exercise.set(&detail::ExerciseSettings::showsOwnFrames, true);
        FrameChoice choice = m_scene->frameChoice();
        edit(choice);
        m_scene->setFrameChoice(choice);
    };
    menu.addAction(tr("Show all"), [change] { change([](FrameChoice& choice) { choice.hidden.clear(); }); });
    menu.addAction(tr("Hide all"), [change, frames] {
        change([&](FrameChoice& choice) {
            for (const auto& frame : frames) choice.hidden.insert(frame.first);
        });
    });
    addCheckBox(menu, tr("y axes of all frames"), m_scene->frameChoice().showsEveryY,
                [change](bool on) { change([on](FrameChoice& choice) { choice.showsEveryY = on; }); });
    addCheckBox(menu, tr("Singularity marks"), m_scene->frameChoice().showsSingularities,
                [change](bool on) { change([on](FrameChoice& choice) { choice.showsSingularities = on; }); });
    menu.addSeparator();
    for (const auto& [frame, name] : frames) {
        addCheckBox(menu, name, !m_scene->frameChoice().hidden.contains(frame), [change, chosen = frame](bool shown) {
            change([&](FrameChoice& choice) {
                if (shown) choice.hidden.erase(chosen);
                else choice.hidden.insert(chosen);
            });
        });
    }
}

} // namespace armscope::ui
