#include "core/io/source/source.h"
#include "core/io/table/table.h"
#include "tests/fuzz/fuzzing.h"

#include <zip.h>

namespace {

/// A checksum would stop nearly every change to a real archive, so the text is packed here as each part of one.
std::string packed(const std::string& xml, bool isExcel) {
    zip_source_t* memory = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(memory);
    zip_t* archive = zip_open_from_source(memory, ZIP_TRUNCATE, nullptr);
    for (const char* name :
         {"content.xml", "xl/_rels/workbook.xml.rels", "xl/sharedStrings.xml", isExcel ? "xl/workbook.xml" : "other"}) {
        const zip_int64_t index = zip_file_add(archive, name, zip_source_buffer(archive, xml.data(), xml.size(), 0), 0);
        zip_set_file_compression(archive, zip_uint64_t(index), ZIP_CM_STORE, 0);
    }
    zip_close(archive);
    std::string bytes(4 * xml.size() + 2000, '\0');
    zip_source_open(memory);
    bytes.resize(std::size_t(zip_source_read(memory, bytes.data(), bytes.size())));
    zip_source_close(memory);
    zip_source_free(memory);
    return bytes;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace armscope;
    return test::fuzzReader(data, size, [](const std::string& text, Warnings& warnings) {
        const bool isExcel = text.find("<sheet") != std::string::npos;
        return robotFromTable(detail::workbookText(packed(text, isExcel), warnings), {}, {}, warnings);
    });
}
