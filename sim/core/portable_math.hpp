#pragma once

/// Functions that give the same bits on every processor, which those of the C library do not.
/// Code that runs in a mission, or prepares one, calls these.
namespace headway::portable {

double exp(double x);
double log(double x);
double pow(double base, double exponent);

}  // namespace headway::portable
