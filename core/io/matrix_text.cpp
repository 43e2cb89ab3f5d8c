#include "core/io/matrix_text.h"

#include "core/model/numbers.h"

#include <vector>

namespace armscope {

std::string matrixText(const Eigen::MatrixXd& matrix, MatrixNotation notation, int decimals) {
    struct Punctuation {
        std::string_view open, betweenEntries, betweenRows, close;
    };
    constexpr std::array<Punctuation, 4> notations{{
        {"", "  ", "\n", ""},
        {"\\begin{bmatrix}\n  ", " & ", " \\\\\n  ", "\n\\end{bmatrix}"},
        {"np.array([[", ", ", "],\n          [", "]])"},
        {"[", ", ", ";\n ", "]"},
    }};
    const Punctuation& marks = notations.at(static_cast<std::size_t>(notation));

    std::vector<std::size_t> widths(matrix.cols());
    for (Eigen::Index column = 0; column < matrix.cols(); ++column) {
        for (const double entry : matrix.col(column))
            widths[column] = std::max(widths[column], fixedText(entry, decimals).size());
    }
    std::string text(marks.open);
    for (Eigen::Index row = 0; row < matrix.rows(); ++row) {
        if (row > 0) text += marks.betweenRows;
        for (Eigen::Index column = 0; column < matrix.cols(); ++column) {
            const std::string entry = fixedText(matrix(row, column), decimals);
            if (column > 0) text += marks.betweenEntries;
            text.append(widths[column] - entry.size(), ' ').append(entry);
        }
    }
    return text.append(marks.close);
}

Eigen::Matrix4d matrixOf(const Transform& pose, Units units) {
    Eigen::Matrix4d matrix = pose.matrix();
    for (int row = 0; row < 3; ++row) matrix(row, 3) = fromSi(matrix(row, 3), Quantity::Length, units);
    return matrix;
}

} // namespace armscope
