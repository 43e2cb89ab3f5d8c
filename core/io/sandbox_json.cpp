#include "core/io/sandbox_json.h"

#include "core/model/limits.h"

namespace armscope::detail {
namespace {

template <class Item, class Read>
std::vector<Item> readItems(Members& members, const std::string& key, Read read) {
    const Json* list = members.find(key);
    if (!list) return {};
    if (!list->is_array() || list->size() > limits::rows)
        refuseValue(members.placeOf(key), "a list within the limit of 64", *list);
    std::vector<Item> items;
    for (const Json& object : *list) {
        Members item(object, members.placeOf(key) + ' ' + std::to_string(items.size() + 1));
        read(item, items.emplace_back());
        item.refuseUnknown();
    }
    return items;
}

} // namespace

Sandbox sandboxFromJson(const Json& object, std::vector<UnknownKey>& unknownKeys, Warnings& warnings) {
    Members members(object, "sandbox");
    Sandbox sandbox;
    sandbox.moves = readItems<SandboxMove>(members, "moves", [&](Members& item, SandboxMove& move) {
        item.read("kind", move.kind, std::array{MoveKind::TurnX, MoveKind::TurnY, MoveKind::TurnZ, MoveKind::Slide});
        item.read("degrees", move.degrees);
        item.read("xyz", move.xyz);
        item.read("current", move.isAboutCurrent);
    });
    if (members.find("carried")) members.read("carried", sandbox.carried.emplace());
    members.read("axis", sandbox.axis);
    members.read("degrees", sandbox.degrees);
    members.read("matrix", sandbox.matrix);
    sandbox.links = readItems<FrameLink>(members, "links", [](Members& item, FrameLink& link) {
        item.read("frame", link.frame);
        item.read("in", link.reference);
        item.read("xyz", link.xyz);
        item.read("rpy", link.rpy);
    });
    unknownKeys = members.unknown(warnings);
    return sandbox;
}

Json sandboxToJson(const Sandbox& sandbox, const std::vector<UnknownKey>& unknownKeys) {
    const Sandbox fresh;
    Json object = Json::object();
    for (const SandboxMove& move : sandbox.moves)
        object["moves"].push_back({{"kind", nameOf(move.kind)},
                                   {"degrees", move.degrees},
                                   {"xyz", move.xyz},
                                   {"current", move.isAboutCurrent}});
    if (sandbox.carried) object["carried"] = *sandbox.carried;
    if (sandbox.axis != fresh.axis || sandbox.degrees != fresh.degrees)
        object.update({{"axis", sandbox.axis}, {"degrees", sandbox.degrees}});
    for (std::size_t entry = 0; entry < 12 && sandbox.matrix != fresh.matrix; ++entry) {
        const std::optional<double>& value = sandbox.matrix.at(entry);
        object["matrix"].push_back(value ? Json(*value) : Json());
    }
    for (const FrameLink& link : sandbox.links)
        object["links"].push_back(
            {{"frame", link.frame}, {"in", link.reference}, {"xyz", link.xyz}, {"rpy", link.rpy}});
    for (const UnknownKey& unknown : unknownKeys) object[unknown.key] = Json::parse(unknown.json);
    return object;
}

} // namespace armscope::detail
