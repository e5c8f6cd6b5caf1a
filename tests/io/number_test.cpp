#include "dsp/io/plain_text.h"
#include "tests/support/catch.h"

using namespace cauchy;

TEST_CASE("each standard library reads the same numbers") {
    CHECK(parseNumber("+1,5e+3") == 1500);
    CHECK(parseNumber("-.1") == -0.1);
    CHECK(parseNumber("1e-310") == 1e-310);
    for (const char* word : {"", " 1", "1 ", "++1", "1e", "0x1F", "0x1p2", "1e400", "inf", "nan", "1-1"}) {
        CAPTURE(word);
        CHECK_FALSE(parseNumber(word));
    }
}
