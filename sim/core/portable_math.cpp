#include "sim/core/portable_math.hpp"

#include <sleef.h>

namespace headway::portable {

// SLEEF's "cinz" functions use no FMA and choose no code by processor.
double exp(double x) {
    return Sleef_cinz_expd1_u10purec(x);
}

double log(double x) {
    return Sleef_cinz_logd1_u10purec(x);
}

double pow(double base, double exponent) {
    return Sleef_cinz_powd1_u10purec(base, exponent);
}

}  // namespace headway::portable
