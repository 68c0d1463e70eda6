/* Compound items can share members, so a small file can describe an enormous or endless tree. They
 * are measured before anything is built. */
#pragma once

#include "model/model.h"

/* The attributes that hold a compound's members, in output order. */
extern const Attribute member_attributes[3];

void compounds_measure(Model *model);
void compounds_free(Compounds *compounds);

/* Whether `member` leads back to `compound`, and is the place where that cycle is cut. */
bool compounds_is_cut(const Model *model, const Record *compound, const Record *member);

/* How many items the property shows, or some number past MAX_DOCUMENT_ITEMS. Refuses the input if they
 * are nested too deeply. */
size_t compounds_weigh(const Model *model, const Record *property, Report *report);
