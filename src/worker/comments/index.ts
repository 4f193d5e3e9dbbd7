import type { AddRoutes, PageFilter } from "../features.ts";
import { addAdminRoutes } from "./admin/routes.ts";
import { deleteComment, editComment, postComment } from "./post.ts";
import { listComments, threadFeed } from "./read.ts";
import { preflight } from "./request.ts";
import { adoptSettings } from "./settings.ts";
import { addThread } from "./thread-filter.ts";

const addRoutes: AddRoutes = (app, site) => {
  if (!adoptSettings(site.release.info)) return;
  app.get("/comment", listComments);
  app.get("/comment/atom.xml", threadFeed);
  app.post("/comment", postComment);
  app.post("/comment/edit", editComment);
  app.post("/comment/delete", deleteComment);
  for (const path of ["/comment", "/comment/edit", "/comment/delete"]) app.options(path, preflight);
  addAdminRoutes(app);
};

export const commentRoutes: AddRoutes[] = [addRoutes];
export const commentFilters: PageFilter[] = [addThread];
