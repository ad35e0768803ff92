export { SignIn, type SignInProps } from "./sign-in.js";
