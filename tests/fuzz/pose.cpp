#include "core/io/pose_text.h"
#include "tests/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace armscope;
    try {
        Warnings warnings;
        const detail::RotationForm* form =
            size % 2 == 0 ? nullptr : &detail::rotationForms()[size / 2 % detail::rotationForms().size()];
        const Transform pose =
            detail::poseFromText({reinterpret_cast<const char*>(data), size}, {}, form, warnings).pose;
        if (!pose.matrix().allFinite() || !pose.linear().isUnitary(1e-9)) std::abort();
    } catch (const InputError&) {
        return 0;
    }
    return 0;
}
