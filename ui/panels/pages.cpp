#include "ui/panels/pages.h"

#include "ui/panels/compare/compare_panel.h"
#include "ui/panels/equations/equations_panel.h"
#include "ui/panels/equations/screws_panel.h"
#include "ui/panels/frames/build_panel.h"
#include "ui/panels/frames/choices_panel.h"
#include "ui/panels/frames/exercise_panel.h"
#include "ui/panels/frames/row_panel.h"
#include "ui/panels/frames/steps_panel.h"
#include "ui/panels/inverse/derivation_panel.h"
#include "ui/panels/inverse/methods_panel.h"
#include "ui/panels/inverse/model_error_panel.h"
#include "ui/panels/inverse/solutions_panel.h"
#include "ui/panels/jacobian/forces_panel.h"
#include "ui/panels/jacobian/jacobian_panel.h"
#include "ui/panels/jacobian/singularity_panel.h"
#include "ui/panels/jacobian/velocity_panel.h"
#include "ui/panels/motion/jog_panel.h"
#include "ui/panels/motion/paths_panel.h"
#include "ui/panels/parallel/loop_panel.h"
#include "ui/panels/parallel/modes_panel.h"
#include "ui/panels/parallel/parallel_reach_panel.h"
#include "ui/panels/practice/practice_panel.h"
#include "ui/panels/transforms/matrix_check_panel.h"
#include "ui/panels/transforms/moves_panel.h"
#include "ui/panels/transforms/named_frames_panel.h"
#include "ui/panels/transforms/rotation_panel.h"
#include "ui/panels/workspace/obstacles_panel.h"
#include "ui/panels/workspace/workspace_panel.h"

namespace armscope::ui {
namespace {

template <class Panel>
QWidget* makePanel(const PageContext& context) {
    return new Panel(context.document);
}

std::vector<Page> listPages() {
    const QString frames = QObject::tr("F&rames");
    const QString jacobian = QObject::tr("&Jacobian");
    const QString inverse = QObject::tr("&Inverse");
    const QString motion = QObject::tr("&Motion");
    const QString equations = QObject::tr("E&quations");
    const QString transforms = QObject::tr("&Transforms");
    const QString workspace = QObject::tr("&Workspace");
    return {
        {workspace, "workspace", QObject::tr("Reach"), "analysis.md#workspace",
         [](const PageContext& context) { return new WorkspacePanel(context.document, context.startExport); }},
        {workspace, "obstacles", QObject::tr("Obstacles"), "obstacles.md", makePanel<ObstaclesPanel>},
        {workspace, "compare", QObject::tr("Compare"), "compare.md", makePanel<ComparePanel>},
        {frames, "frames", QObject::tr("Steps"), "frames.md#steps", makePanel<StepsPanel>},
        {frames, "row", QObject::tr("One row"), "frames.md#one-row", makePanel<RowPanel>},
        {frames, "choices", QObject::tr("Choices"), "frames.md#choices", makePanel<ChoicesPanel>, false, true},
        {frames, "build", QObject::tr("Build"), "frames.md#build", makePanel<BuildPanel>, false, true},
        {frames, "exercise", QObject::tr("Exercise"), "frames.md#exercises",
         [](const PageContext& context) { return new ExercisePanel(context.document, context.replaceRobot); }, false,
         true},
        {jacobian, "jacobian", QObject::tr("Matrix"), "analysis.md#jacobian", makePanel<JacobianPanel>},
        {jacobian, "velocity", QObject::tr("Velocity"), "analysis.md#velocity", makePanel<VelocityPanel>},
        {jacobian, "forces", QObject::tr("Forces"), "analysis.md#forces", makePanel<ForcesPanel>},
        {jacobian, "singularities", QObject::tr("Singularities"), "analysis.md#singularities",
         makePanel<SingularityPanel>},
        {inverse, "inverse", QObject::tr("Solutions"), "inverse.md#solutions", makePanel<SolutionsPanel>},
        {inverse, "derivation", QObject::tr("Derivation"), "inverse.md#derivation", makePanel<DerivationPanel>},
        {inverse, "methods", QObject::tr("Methods"), "inverse.md#methods", makePanel<MethodsPanel>},
        {inverse, "model-error", QObject::tr("Model error"), "inverse.md#model-error", makePanel<ModelErrorPanel>},
        {motion, "paths", QObject::tr("Paths"), "motion.md#paths", makePanel<PathsPanel>},
        {motion, "jog", QObject::tr("Jog"), "motion.md#jog", makePanel<JogPanel>, false, true},
        {equations, "equations", QObject::tr("Formulas"), "algebra.md#formulas", makePanel<EquationsPanel>},
        {equations, "screws", QObject::tr("Screws"), "algebra.md#screws", makePanel<ScrewsPanel>},
        {transforms, "transforms", QObject::tr("Moves"), "algebra.md#transforms", makePanel<MovesPanel>, true},
        {transforms, "rotation", QObject::tr("Rotation"), "algebra.md#transforms", makePanel<RotationPanel>, true,
         true},
        {transforms, "matrix", QObject::tr("Matrix"), "algebra.md#transforms", makePanel<MatrixCheckPanel>, true, true},
        {transforms, "named-frames", QObject::tr("Named frames"), "algebra.md#transforms", makePanel<NamedFramesPanel>,
         false, true},
        {QObject::tr("&Practice"), "practice", QObject::tr("Practice"), "homework.md#practice",
         makePanel<PracticePanel>, true, true}};
}

std::vector<Page> listParallelPages() {
    return {{QObject::tr("&Workspace"), "parallel-workspace", QObject::tr("Reach"), "parallel.md#workspace",
             makePanel<ParallelReachPanel>},
            {QObject::tr("&Modes"), "modes", QObject::tr("Modes"), "parallel.md#modes", makePanel<ModesPanel>},
            {QObject::tr("&Jacobian"), "loop", QObject::tr("Loop"), "parallel.md#jacobian", makePanel<LoopPanel>}};
}

} // namespace

std::span<const Page> pages(bool isParallel) {
    static const std::array all{listPages(), listParallelPages()};
    return all.at(isParallel ? 1 : 0);
}

const Page* pageNamed(const QString& name) {
    for (const bool isParallel : {false, true}) {
        const auto page = std::ranges::find(pages(isParallel), name, &Page::name);
        if (page != pages(isParallel).end()) return &*page;
    }
    return nullptr;
}

QStringList pageNames(bool isParallel) {
    QStringList names;
    for (const Page& page : pages(isParallel)) names << page.name;
    return names;
}

} // namespace armscope::ui
