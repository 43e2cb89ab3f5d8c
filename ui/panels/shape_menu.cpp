#include "ui/panels/shape_menu.h"

#include "core/kinematics/shapes.h"
#include "ui/document/file_on_disk.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/notation.h"
#include "ui/widgets/number_field.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QComboBox>
#include <QDialog>
#include <QFileDialog>
#include <QMenu>

namespace armscope::ui {
namespace {

/// Frames 0 to n, and then the tool.
std::vector<Shape>& shapesOnCarrier(Robot& robot, std::size_t carrier) {
    return carrier == 0                  ? robot.baseShapes
           : carrier > robot.rows.size() ? robot.toolShapes
                                         : robot.rows[carrier - 1].shapes;
}

QString carrierName(const Robot& robot, std::size_t carrier) {
    return carrier == 0                  ? QObject::tr("the base")
           : carrier > robot.rows.size() ? QObject::tr("the tool")
                                         : QObject::tr("row %1").arg(carrier);
}

/// The arm shows the mesh while its place is typed.
void attachMesh(Document& document, QWidget* parent) {
    const QString file =
        QFileDialog::getOpenFileName(parent, QObject::tr("Attach a mesh"), QFileInfo(document.file().path()).path(),
                                     QObject::tr("Meshes (*.stl *.STL *.dae *.obj *.gltf *.glb)"));
    if (file.isEmpty()) return;
    SettingsOf(document.settings(), &PageSettings::shapes).change([](detail::ShapeSettings& settings) {
        if (settings.shown == detail::ShownShapes::Hidden) settings = {};
    });
    const Gesture gesture = document.newGesture();
    QDialog dialog(parent);
    std::function<void()> preview;
    QStringList carriers;
    for (std::size_t carrier = 0; carrier < document.robot().rows.size() + 2; ++carrier)
        carriers << carrierName(document.robot(), carrier);
    QComboBox* carrier =
        makeChoice("meshCarrier", carriers, QObject::tr("The frame that carries the mesh"), [&](int) { preview(); });
    carrier->setCurrentIndex(int(document.highlights().selection().row.value_or(document.robot().rows.size())) + 1);
    QComboBox* unit = makeChoice("meshUnit", unitNames(Quantity::Length),
                                 QObject::tr("The length unit of the numbers in the file"), [&](int) { preview(); });
    std::array<NumberField*, 6> fields{};
    std::array<QWidget*, 2> triples{new QWidget, new QWidget};
    for (QWidget* triple : triples) triple->setLayout(makeBar({}));
    for (std::size_t index = 0; index < 6; ++index) {
        const Quantity quantity = index < 3 ? Quantity::Length : Quantity::Angle;
        const auto step = [&document, quantity] {
            return roundStepFor(quantity, document.robot().units, document.chain().size(),
                                quantity == Quantity::Angle ? 15 : 1);
        };
        fields.at(index) = makeFreeField(QString("meshPose%1").arg(index + 1), step, [&] { preview(); });
        fields.at(index)->setMeasure(quantity, document.robot().units, document.chain().size());
        fields.at(index)->setMinimumWidth(4 * dialog.fontMetrics().height());
        triples.at(index / 3)->layout()->addWidget(fields.at(index));
    }
    preview = [&] {
        const double scale = toSi(1, Quantity::Length, {lengthUnits.at(std::size_t(unit->currentIndex()))});
        const Shape shape{.file = fileNameOf(QFileInfo(file).absoluteFilePath()),
                          .size = {scale, scale, scale},
                          .xyz = {fields[0]->value(), fields[1]->value(), fields[2]->value()},
                          .rpy = {fields[3]->value(), fields[4]->value(), fields[5]->value()}};
        document.edit(
            QObject::tr("Attach a mesh"),
            [&](Robot& robot) { shapesOnCarrier(robot, std::size_t(carrier->currentIndex())).push_back(shape); },
            gesture);
    };
    preview();
    const Units units = document.robot().units;
    const bool isKept = askWithForm(dialog, QFileInfo(file).fileName(),
                                    {{QObject::tr("&Attach to"), carrier},
                                     {QObject::tr("&Unit of the file"), unit},
                                     {withUnit("x, y, z", Quantity::Length, units), triples[0]},
                                     {withUnit(QObject::tr("roll, pitch, yaw"), Quantity::Angle, units), triples[1]}});
    preview = [] {};
    if (!isKept) document.cancel(gesture);
}

} // namespace

void addShapeActions(QMenu& menu, Document& document, QWidget* parent) {
    const SettingsOf settings(document.settings(), &PageSettings::shapes);
    const bool hasShapes = detail::hasShapes(document.robot());
    menu.addSeparator();
    if (hasShapes || (document.exercise() && detail::hasShapes(document.exercise()->robot()))) {
        auto* group = new QActionGroup(&menu);
        for (const QString& text : {QObject::tr("Real shape: solid"), QObject::tr("Real shape: see-through"),
                                    QObject::tr("Real shape: hidden")}) {
            const auto shown = static_cast<detail::ShownShapes>(group->actions().size());
            QAction* action = group->addAction(menu.addAction(
                text, parent, [settings, shown] { settings.set(&detail::ShapeSettings::shown, shown); }));
            action->setCheckable(true);
            action->setChecked(settings->shown == shown);
        }
        menu.addSeparator();
    }
    menu.addAction(QObject::tr("Attach a mesh…"), parent, [&document, parent] { attachMesh(document, parent); });
    if (!hasShapes) return;
    QMenu* removal = menu.addMenu(QObject::tr("Remove the shapes of"));
    Robot robot = document.robot();
    for (std::size_t carrier = 0; carrier < robot.rows.size() + 2; ++carrier) {
        if (shapesOnCarrier(robot, carrier).empty()) continue;
        removal->addAction(carrierName(robot, carrier), parent, [&document, carrier] {
            document.edit(QObject::tr("Remove shapes"),
                          [carrier](Robot& edited) { shapesOnCarrier(edited, carrier).clear(); });
        });
    }
}

} // namespace armscope::ui
