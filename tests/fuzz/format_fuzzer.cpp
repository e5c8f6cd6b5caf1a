#include "dsp/readers/read_ir.h"
#include "tests/fuzz/fuzzer.h"
#include "tests/support/scratch_folder.h"

void cauchy::test::tryInput(std::string_view bytes) {
    static const ScratchFolder folder;
    const SharedSource content = readIr({{folder.write("fuzz", bytes)}});
    const auto* curve = content->as<EqCurve>();
    if (curve == nullptr)
        return;
    try { // A preset keeps only the text.
        require(parseEqCurve(curve->name, curve->text).channels == curve->channels);
    } catch (const Error&) {
        require(false);
    }
}
