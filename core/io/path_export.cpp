#include "core/io/path_export.h"

#include "core/io/notated_exports.h"
#include "core/model/numbers.h"
#include "core/spatial/orientation.h"

namespace armscope {

std::string pathCsv(const Chain& chain, const PlannedPath& path, Units units) {
    return detail::pathCsv(chain, path, units, detail::JointNotation::Q);
}

std::string detail::pathCsv(const Chain& chain, const PlannedPath& path, Units units, JointNotation notation) {
    const std::vector<std::string> names = jointNames(chain, notation);
    std::vector<std::pair<std::string, Quantity>> columns;
    for (const bool isRate : {false, true}) {
        for (std::size_t joint = 0; joint < names.size(); ++joint)
            columns.emplace_back(isRate ? "rate" + std::to_string(joint + 1) : names[joint],
                                 quantityOf(chain.joints()[joint].type));
    }
    for (const char* name : {"x", "y", "z"}) columns.emplace_back(name, Quantity::Length);
    for (const char* name : {"roll", "pitch", "yaw"}) columns.emplace_back(name, Quantity::Angle);
    std::string text = "time_s";
    for (const auto& [name, quantity] : columns)
        text += ',' + name + '_' + unitName(quantity, units) + (name.starts_with("rate") ? "_per_s" : "");
    text += ",clearance";
    for (std::size_t joint = 0; !path.samples.empty() && joint < path.samples[0].accelerations.size(); ++joint)
        text += ",acceleration" + std::to_string(joint + 1) + '_' + unitName(columns[joint].second, units) + "_per_s2";
    text += '\n';
    for (const PathSample& sample : path.samples) {
        const RollPitchYaw angles = rollPitchYawOf(sample.tool.linear());
        const Vector3 p = sample.tool.translation();
        std::vector<double> values = sample.q;
        values.insert(values.end(), sample.rates.begin(), sample.rates.end());
        values.insert(values.end(), {p.x(), p.y(), p.z(), angles.roll, angles.pitch, angles.yaw});
        text += exactText(withoutNoise(sample.time));
        for (std::size_t column = 0; column < columns.size(); ++column)
            text += ',' + exactText(withoutNoise(fromSi(values[column], columns[column].second, units)));
        text += ',' + exactText(sample.clearance);
        for (std::size_t joint = 0; joint < sample.accelerations.size(); ++joint)
            text += ',' + exactText(withoutNoise(fromSi(sample.accelerations[joint], columns[joint].second, units)));
        text += '\n';
    }
    return text;
}

} // namespace armscope
