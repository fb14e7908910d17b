// These tests have a `main` of their own, since the program is started again to host their missions.
#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include "mission/apart/hosting.hpp"

int main(int argc, char** argv) {
    headway::host_missions_if_asked(argc, argv);
    return doctest::Context(argc, argv).run();
}
