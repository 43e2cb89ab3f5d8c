#include "app/commands/arguments.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "core/symbolic/equations.h"
#include "core/symbolic/formula_text.h"

#include <iostream>

namespace armscope::app {
namespace {

Json stringsOf(const FormulaMatrix& matrix, Notation notation) {
    Json rows = Json::array();
    for (const auto& row : matrix) {
        rows.emplace_back(Json::array());
        for (const Formula& entry : row) rows.back().push_back(formulaText(entry, notation));
    }
    return rows;
}

} // namespace

ExitStatus runSymbolic(const Options& options) {
    const Subject subject = loadSubject(options);
    const Robot robot = robotForFormulas(subject);
    const Notation notation = options.latex ? Notation::Latex : Notation::Plain;
    // A script can take far more than a reader.
    const std::optional<FormulaMatrix> pose = symbolicPose(robot, {.mostTerms = 40000});
    if (!pose)
        printWarnings(
            {"H would be too long, so the matrices whose product it is are given: the base, each row and the tool"});
    const std::vector<FormulaMatrix> matrices = pose ? std::vector<FormulaMatrix>(1, *pose) : symbolicFactors(robot);
    if (options.json) {
        Json answer{{"H", pose ? stringsOf(*pose, notation) : Json()}};
        for (std::size_t index = 0; index < matrices.size() && !pose; ++index)
            answer["factors"].push_back(stringsOf(matrices[index], notation));
        printJson(answer);
        return ExitStatus::Done;
    }
    std::cout << "H =\n";
    for (const FormulaMatrix& matrix : matrices)
        std::cout << (&matrix == matrices.data() || options.latex ? "" : "*\n")
                  << formulaMatrixText(matrix, notation, {});
    return ExitStatus::Done;
}

} // namespace armscope::app
